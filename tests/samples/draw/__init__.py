"""The draw of random cases on which the error bands are tried."""
