-- The growth section's table "curve" as an SVG plot, with both axes logarithmic.

CREATE FUNCTION plot_x(vertices float8) RETURNS integer LANGUAGE sql
RETURN 70 + 130 * (log(vertices) - 2);

CREATE FUNCTION plot_y(seconds float8) RETURNS integer LANGUAGE sql
RETURN 340 - 45 * (log(seconds) + 6);

SELECT '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 780 400" width="780" height="400"'
	' font-family="sans-serif" font-size="13">'
	'<title>Time for one pair of similar rings against their size</title>'
	'<rect width="780" height="400" fill="white"/>'
	'<text x="330" y="388" text-anchor="middle">vertices in each ring</text>';

SELECT format('<path d="M%s %sV%s" stroke="#ddd"/><text x="%1$s" y="362" text-anchor="middle">%4$s</text>',
	plot_x(10 ^ power), plot_y(1e-6), plot_y(10), commas((10 ^ power)::bigint))
FROM generate_series(2, 6) power;

SELECT format('<path d="M%s %sH%s" stroke="#ddd"/><text x="62" y="%2$s" dy="4" text-anchor="end">%4$s</text>',
	plot_x(100), plot_y(10 ^ (i - 7)), plot_x(1e6), label)
FROM unnest(ARRAY['1 µs', '10 µs', '100 µs', '1 ms', '10 ms', '100 ms', '1 s', '10 s'])
	WITH ORDINALITY ticks (label, i);

SELECT format('<polyline points="%s" fill="none" stroke="%s" stroke-width="2.5"/>'
		'<text x="%s" y="%s" %s fill="%2$s">%6$s</text>',
	string_agg(plot_x(n) || ',' || plot_y(seconds), ' ' ORDER BY n), colour,
	plot_x(max(n)), plot_y(max(seconds)), label_place, name)
FROM curve JOIN (VALUES
	('frechet_closed_leq', '#0072b2', 'dx="8" dy="9"'),
	('frechet_closed_distance', '#009e73', 'dx="8"'),
	('ST_HausdorffDistance', '#b07800', 'dx="8" dy="9"'),
	('ST_FrechetDistance', '#d55e00', 'dy="-6" text-anchor="end"')
) style (name, colour, label_place) USING (name)
GROUP BY name, colour, label_place ORDER BY name;

SELECT '</svg>';
