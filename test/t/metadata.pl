# META.json has what version 1 of PGXN's specification requires, all files name one version, and
# the install scripts of earlier releases are as they were released.
use strict;
use warnings;

use Digest::SHA qw(sha256_hex);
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

my %digest_of = (
	'frechet_closed--0.1.0--0.2.0.sql' => '2dd7ac18c32dcc056f368c9127656f5400b05962a349e2cd201916cb9d63f252',
	'frechet_closed--0.1.0.sql' => 'f242c32f8458a8c59689899d7aa139ea2b7ff408f7c324289bec7b3aa42693c2',
	'frechet_closed--0.2.0.sql' => '37cc256f0d753a95d51f477fe99b1fee956598ae38228de4bc91d3890f0a92d5',
	'frechet_closed_postgis--0.1.0--0.2.0.sql' => '217a8a4f9bc5d2c49031c8c6bdededb47efd457a66a05e221a903f488d5bf205',
	'frechet_closed_postgis--0.1.0.sql' => 'd988c26ed4c68ae4e90d604ace5cf624a12d047d01b880525bbcb2d8bc1728b9',
	'frechet_closed_postgis--0.2.0.sql' => '07d37bd5910d20c53a8bc5669f5a285c2b2ef9c9ca1343e1fd9f9135b327003d');
is(sha256_hex(slurp_file("extension/released/$_")), $digest_of{$_}, "$_ is as released") for sort keys %digest_of;

done_testing();
