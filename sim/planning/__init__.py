"""The inverse problem: the best way to do a job."""
