"""What `watch` and `desk` share: a web server for the output folder, and a watcher on the content."""
