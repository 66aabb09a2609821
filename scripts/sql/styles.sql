-- The default styles of the demo's GeoPackage, in the table where QGIS looks for them.

-- A style that colours shapes of that dimension by the value in a column. A colour is red, green, blue.
CREATE FUNCTION qgis_style(dimension integer, field text, labels text[], colours text[]) RETURNS text LANGUAGE sql
RETURN (SELECT format('<!DOCTYPE qgis PUBLIC ''http://mrcc.com/qgis.dtd'' ''SYSTEM''>'
		'<qgis version="3.22.0" styleCategories="Symbology"><renderer-v2 type="categorizedSymbol" attr="%s">'
		'<categories>%s</categories><symbols>%s</symbols></renderer-v2><layerGeometryType>%s</layerGeometryType></qgis>',
		field,
		string_agg(format('<category symbol="%s" value="%s" label="%2$s" render="true"/>', number, label), '' ORDER BY number),
		string_agg(format('<symbol name="%s" type="%s" alpha="1"><layer class="%s" enabled="1"><Option type="Map">'
			'<Option name="%s" type="QString" value="%s,255"/><Option name="%s" type="QString" value="%s"/>'
			'</Option></layer></symbol>', number, symbol, class, colour_option, colour, size_option, size), '' ORDER BY number),
		dimension)
	FROM unnest(labels, colours) WITH ORDINALITY AS categories (label, colour, number),
		(VALUES (0, 'marker', 'SimpleMarker', 'color', 'size', 2), (1, 'line', 'SimpleLine', 'line_color', 'line_width', 0.6),
			(2, 'fill', 'SimpleFill', 'color', 'outline_width', 0.1)) AS symbols (kind, symbol, class, colour_option, size_option, size)
	WHERE kind = dimension);

CREATE VIEW layer_styles_layer AS
SELECT '' AS f_table_catalog, '' AS f_table_schema, name AS f_table_name, 'geom' AS f_geometry_column, name AS "styleName",
	style AS "styleQML", '' AS "styleSLD", 1 AS "useAsDefault", '' AS description, '' AS owner, '' AS ui, '' AS update_time
FROM changes_type, LATERAL (VALUES
	('changes', qgis_style(dimension, 'change', '{unchanged, moved, changed, split, merged, regrouped, recut, added, removed}',
		ARRAY['221,221,221', '86,180,233', '230,159,0', '240,228,66', '204,121,167', '136,86,167', '0,114,178', '0,158,115', '213,94,0'])),
	('differences', qgis_style(1, 'edition', '{old, new}', ARRAY['213,94,0', '0,114,178']))) AS styles (name, style);
