"""Map files: GeoJSON, TopoJSON, KML, KMZ and zipped Shapefiles."""
