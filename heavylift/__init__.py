"""The command line. It joins the other packages and holds no logic of its own."""
