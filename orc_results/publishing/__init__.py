"""What a site says: results in, documents out. No I/O."""
