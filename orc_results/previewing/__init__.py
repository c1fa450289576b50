"""The preview behind `watch`: a server for the output folder, and a watcher on the content."""
