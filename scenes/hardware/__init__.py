"""Serial consoles and NMEA instruments. All waiting on a port is done off the frame."""
