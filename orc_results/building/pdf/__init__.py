"""Which PDFs are missing, and the processes that draw them."""
