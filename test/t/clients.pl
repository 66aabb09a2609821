# Shapes arrive as bound parameters from psycopg, in each form that a program has at hand.
use strict;
use warnings;

use FrechetTest qw(start_node has_postgis create_extensions);
use List::Util qw(first uniq);
use PostgreSQL::Test::Utils;
use Test::More;

my $python = first { system_log($_, '-c', 'import psycopg') == 0 } 'python3', '/usr/bin/python3';
plan skip_all => 'psycopg is not installed' if !defined $python;

my $node = start_node('clients');
create_extensions($node);

sub check_form
{
	my ($form) = @_;
	my ($rows, $errors) =
	  run_command([ $python, 'test/clients/bound_parameters.py', $node->connstr('postgres'), $form ]);
	return is(join("\n", uniq(split /\n/, $rows)) . $errors, '5.0 True False 5.0', $form);
}

check_form($_)
  for 'float lists', 'float lists in binary', 'integer lists', 'decimal lists', 'a flat list',
  'an array literal';

SKIP:
{
	my @forms = (
		'WKT', 'WKT in binary', 'untidy WKT', 'WKT cast to geometry',
		'hex EWKB', 'untidy hex EWKB', 'EWKB cast to geometry');
	skip 'PostGIS is not installed', scalar @forms if !has_postgis();
	check_form($_) for @forms;
}

done_testing();
