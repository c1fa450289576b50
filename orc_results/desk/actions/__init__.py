"""What one does at the desk, each as a change to the files. Nothing here knows of HTTP."""
