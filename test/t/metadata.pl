# META.json has what version 1 of PGXN's specification requires, and all files name one version.
use strict;
use warnings;

use JSON::PP qw(decode_json);
use PostgreSQL::Test::Utils;
use Test::More;

my $meta = decode_json(slurp_file('META.json'));
my $version = $meta->{version};

ok($meta->{$_}, "META.json has $_") for qw(name abstract maintainer license provides);
is($meta->{'meta-spec'}{version}, '1.0.0', 'it names the specification');
like($version, qr/^\d+[.]\d+[.]\d+$/, 'its version is semantic');
is_deeply(
	[ sort map { "$_.control" } keys %{ $meta->{provides} } ],
	[ sort glob '*.control' ],
	'it provides each extension');

for my $name (sort keys %{ $meta->{provides} })
{
	my $extension = $meta->{provides}{$name};
	ok(-f $extension->{$_}, "the $_ of $name exists") for qw(file docfile);
	is($extension->{version}, $version, "$name has the same version");
	like(slurp_file("$name.control"), qr/^default_version = '\Q$version\E'$/m, 'so has its control file');
}
like(slurp_file('debian/changelog'), qr/\A\S+ [(]\Q$version\E-\d+[)]/, 'so has the Debian package');
done_testing();
