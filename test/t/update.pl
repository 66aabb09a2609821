# ALTER EXTENSION UPDATE leaves the same catalog as a fresh install, also where the user has tables
# named like PostGIS's types, and whatever the schemas are named.
use strict;
use warnings;

use FrechetTest qw(start_node has_postgis);
use Test::More;

my $node = start_node('update');
my @extensions = ('frechet_closed', has_postgis() ? 'frechet_closed_postgis' : ());

# A line for each object of the extensions, with its definition and comment, and no OID.
my $CATALOG = <<~'SQL';
	SET search_path = '';
	SELECT concat_ws(' ', extname, extversion, pg_describe_object(classid, objid, 0),
		(SELECT description FROM pg_description WHERE (classoid, objoid) = (classid, objid)),
		CASE classid
		WHEN 'pg_proc'::regclass THEN (
			SELECT concat(replace(pg_get_functiondef(oid), E'\n', ' '), proacl) FROM pg_proc WHERE oid = objid)
		WHEN 'pg_operator'::regclass THEN (
			SELECT (oprcode::regprocedure, oprcom::regoperator, oprnegate::regoperator, oprrest, oprjoin)::text
			FROM pg_operator WHERE oid = objid)
		WHEN 'pg_type'::regclass THEN (
			SELECT (to_jsonb(t) - '{oid, typnamespace, typarray, typelem, typrelid}'::text[])::text
			FROM pg_type t WHERE oid = objid)
		WHEN 'pg_opclass'::regclass THEN (
			SELECT (opcintype::regtype, opckeytype::regtype, opcdefault)::text FROM pg_opclass WHERE oid = objid)
		WHEN 'pg_opfamily'::regclass THEN ARRAY(
			SELECT pg_describe_object(tableoid, oid, 0) FROM pg_amop WHERE amopfamily = objid UNION ALL
			SELECT pg_describe_object(tableoid, oid, 0) FROM pg_amproc WHERE amprocfamily = objid
			ORDER BY 1)::text
		END)
	FROM pg_extension JOIN pg_depend ON (refclassid, refobjid, deptype) = (pg_extension.tableoid, pg_extension.oid, 'e')
	WHERE extname LIKE 'frechet\_closed%' ORDER BY 1
	SQL

my $create = join '', map {"CREATE EXTENSION $_ SCHEMA own;"} @extensions;
my $update = join '', map {"ALTER EXTENSION $_ UPDATE;"} @extensions;
my $update_by_steps = join '', (map {"ALTER EXTENSION $_ UPDATE TO '0.2.0';"} @extensions), $update;
my ($create_old, $create_last) = map { $create =~ s/;/ VERSION '$_';/gr } qw(0.1.0 0.2.0);

# The catalog as these statements leave it.
sub catalog_after
{
	my ($statements) = @_;
	return $node->safe_psql('postgres', "BEGIN; $statements $CATALOG; ROLLBACK");
}

sub is_same_catalog
{
	my ($got, $expected, $name) = @_;
	my %count;
	$count{$_}++ for split /\n/, $got;
	$count{$_}-- for split /\n/, $expected;
	my @differences = map { ($count{$_} > 0 ? 'extra: ' : 'missing: ') . $_ } grep { $count{$_} } sort keys %count;
	return is(join("\n", @differences), '', $name);
}

$node->safe_psql('postgres', 'CREATE SCHEMA own');
$node->safe_psql('postgres', 'CREATE SCHEMA gis; CREATE EXTENSION postgis SCHEMA gis') if has_postgis();

my $fresh = catalog_after($create);
like($fresh, qr/the Frechet distance between .* COST \d+ /, 'the catalog shows comments and costs');
is_same_catalog(catalog_after("$create_old $update"), $fresh, 'from 0.1.0, the catalog equals a fresh one');
is_same_catalog(catalog_after("$create_old $update_by_steps"), $fresh, 'also by way of 0.2.0');
is_same_catalog(catalog_after("$create_last $update"), $fresh, 'and from 0.2.0');

SKIP:
{
	skip 'PostGIS is not installed', 16 if !has_postgis();
	like($fresh, qr/frechet_closed_leash[(]gis[.]geography,/, q{the companion takes PostGIS's types});
	for my $names (['geography'], ['geometry'], [qw(geography geometry)])
	{
		my $tables = join '', map {"CREATE TABLE own.$_ (id integer);"} @{$names};
		is_same_catalog(catalog_after("$tables $create"), $fresh, "@{$names}: a table before a fresh install");
		is_same_catalog(catalog_after("$create_old $tables $update"), $fresh, "@{$names}: a table before the update");
		is_same_catalog(catalog_after("$tables $create_old $update"), $fresh, "@{$names}: a table before 0.1.0");
	}

	# The name would end any quotes that a script pasted it into. The scripts name the schemas of
	# the other two extensions.
	my $name = qq{"a\$mend\$ \$\$ \$body\$ \$template\$ \$install\$ ' "" \\ %s */\n"};
	my $apart = "CREATE SCHEMA base; CREATE EXTENSION frechet_closed SCHEMA base VERSION '0.1.0';"
	  . 'CREATE TABLE own.geometry (); CREATE TABLE own.geography ();';
	my $companion = 'CREATE EXTENSION frechet_closed_postgis SCHEMA own';
	my $update_base = 'ALTER EXTENSION frechet_closed UPDATE;';
	my $expected = catalog_after("$apart $update_base $companion;");
	for my $schema (qw(gis base))
	{
		my ($rename, $back) = ("ALTER SCHEMA $schema RENAME TO $name;", "ALTER SCHEMA $name RENAME TO $schema;");
		is_same_catalog(catalog_after("$apart $update_base $rename $companion; $back"),
			$expected, "$schema with a hostile name: a fresh install");
		is_same_catalog(catalog_after("$apart $companion VERSION '0.1.0'; $rename $update_by_steps $back"),
			$expected, "$schema with a hostile name: the updates");
	}

	for my $statements ("$companion;", "$companion VERSION '0.1.0'; ALTER EXTENSION frechet_closed_postgis UPDATE;")
	{
		my (undef, undef, $error) = $node->psql('postgres', "BEGIN; $apart $statements");
		like($error, qr/than version 0[.]1[.]0\nHINT: +Run ALTER EXTENSION frechet_closed UPDATE/,
			'beside an older base, the companion says what to run');
	}
}

done_testing();
