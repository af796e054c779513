"""An operation's map as a live OGC API Features service, for QGIS and ArcGIS."""
