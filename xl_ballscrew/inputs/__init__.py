"""Files become axes and catalogues: encodings, headers, numbers and units."""
