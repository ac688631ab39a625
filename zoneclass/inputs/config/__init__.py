"""Read and write the site config."""
