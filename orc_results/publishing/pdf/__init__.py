"""PDFs: which sheets there are, and the processes that draw them."""
