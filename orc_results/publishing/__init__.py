"""Results in, files out: pages, charts, PDFs, exports and the output folder."""
