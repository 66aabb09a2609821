# The picture in the manual is what the command beside it makes. Many walks are optimal, so the
# lines may differ; the words, the figures and the colours may not.
use strict;
use warnings;

use FrechetTest qw(start_node require_postgis create_extensions);
use Cwd qw(abs_path);
use IPC::Run;
use List::Util qw(uniq);
use PostgreSQL::Test::Utils;
use Test::More;

my $PICTURE = 'docs/match.svg';

sub essentials
{
	my ($file) = @_;
	return [ uniq(slurp_file($file) =~ /(<text .*|class='[^']*' \w+='#\w+')/g) ];
}

require_postgis();
my $node = start_node('picture');
create_extensions($node);

my ($command) = grep { /\Q$PICTURE\E/ } slurp_file('docs/pictures.md') =~ /^```sh\n(.*?)^```$/msg;
my $folder = PostgreSQL::Test::Utils::tempdir();
mkdir "$folder/docs" or BAIL_OUT("cannot make $folder/docs: $!");
symlink abs_path('data'), "$folder/data" or BAIL_OUT("cannot link $folder/data: $!");

local @ENV{qw(PGHOST PGPORT PGDATABASE)} = ($node->host, $node->port, 'postgres');
ok(IPC::Run::run([ 'sh', '-ec', $command ], init => sub { chdir $folder or die "$folder: $!\n" }),
	'the command runs');
is_deeply(essentials("$folder/$PICTURE"), essentials($PICTURE), "it makes $PICTURE")
  or diag("If the picture is meant to change, run the command in docs/pictures.md again.");

done_testing();
