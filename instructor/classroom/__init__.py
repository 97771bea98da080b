"""The class server, and the seat that talks to it."""
