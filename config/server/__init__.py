"""Starting and running the web server and its workers."""
