# shellcheck shell=bash
# Reading shapes: JSON, WKB, curved types, open lines, and the hints.

mutant 'a null x or y is let through' input/geojson.c 'axis < 2 || ' '' json
mutant 'a list is taken for a coordinate' input/geojson.c 'item->kind != FC_JSON_NULL' 'false' json
mutant 'the crs of a Feature is ignored' input/geojson.c ': srid_of(root)' ': 0' json
mutant 'GeoJSON has no Z' input/geojson.c 'position->count > 2' 'false' postgis_literals
mutant 'lists may be ragged' input/json.c 'value->count != root[level].count' 'false' json
mutant 'bytes may follow WKB' postgis/wkb.c 'parser.next != parser.end' 'false' wkb
mutant 'M is not skipped' postgis/wkb.c ' + has_m)' ' + 0 * has_m)' wkb
mutant 'a collection holds anything' postgis/wkb.c '!(allowed & (1U << type))' '!allowed' wkb
mutant 'WKT is not measured' input/literal.c 'fc_nesting_check(argument, size.depth);' '' postgis_literals
mutant 'a geography after WKB is in degrees' input/type.c 'if (fc_is_cast_of_geography(' 'if (false && fc_is_cast_of_geography(' postgis_units
mutant 'a constant geography after WKB is in degrees' planner/support.c 'if (geography != NULL)' 'if (false)' postgis_units
mutant 'a ring ends with its first piece' input/geometry.c 'survey->has_sections ? ' 'false ? ' postgis_geometry
mutant 'an open path is a ring' input/builtin.c '!reading.lines && !is_closed' 'false' errors
mutant 'a hint loses the type of a geography' input/reader.c '"$::geography"' '"$::geometry::text"' postgis_hints
mutant 'a closed line is no ring for a stretch' input/reader.c \
	'!is_at_first_vertex(argument, vertices, vertices->count - 1)' true postgis_stretches
mutant 'the time of a stop is in no row' input/lines.c 'high, true, keeps_stops' 'high, true, false' postgis_stretches
