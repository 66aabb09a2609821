-- For SQLite, on the GeoPackage of one layer: each row's id, its shape, and its attributes as JSON.
-- :columns names the table's columns c0, c1 and so on, and :values pairs each number with its value.
-- :json_columns is a query for the numbers of the columns of JSON.
-- A real number gets as many digits as it needs.
SELECT * FROM (
	WITH numbered (:columns) AS (SELECT * FROM layer),
	fields AS (SELECT cid, name, type FROM pragma_table_info('layer') ORDER BY cid LIMIT -1)
	SELECT CAST(c0 AS TEXT) AS source_fid, hex(c1) AS shape, (
		SELECT '{' || coalesce(group_concat(json_quote(name) || ': ' || CASE
			WHEN column2 IS NULL THEN 'null'
			WHEN type = 'BOOLEAN' THEN CASE WHEN column2 THEN 'true' ELSE 'false' END
			WHEN typeof(column2) = 'blob' THEN json_quote(hex(column2))
			WHEN typeof(column2) = 'real' THEN CASE
				WHEN abs(column2) = 9e999 THEN json_quote(CAST(column2 AS TEXT))
				WHEN CAST(printf('%!.15g', column2) AS REAL) = column2 THEN printf('%!.15g', column2)
				ELSE printf('%!.17g', column2) END
			WHEN cid IN (:json_columns) AND json_valid(column2) THEN json(column2)
			ELSE json_quote(column2) END, ', '), '') || '}'
		FROM (VALUES :values) CROSS JOIN fields ON cid = column1) AS attributes
	FROM numbered)
