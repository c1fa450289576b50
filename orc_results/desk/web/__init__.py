"""The desk over HTTP: who is let in, the screens, and what their forms are sent to."""
