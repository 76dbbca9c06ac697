"""A multifrontal Cholesky factor, for plane bodies and solids alike."""
