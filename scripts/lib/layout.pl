# Usage: perl scripts/lib/layout.pl SERVER_INCLUDE_FOLDER
#
# Checks the layout of the C source, and prints each breach. A module is a .c file with the header
# of its name, or either alone.
use strict;
use warnings;

use File::Basename qw(dirname);

# A file may include its own folder and those before it.
my @FOLDERS = qw(core/base core/exact core/kernel core/passes core/decide core/shapes core/groups
  core/fit core/walk core/stretches server postgis geography input compare ball draw index planner api);
my %rank_of = map { $FOLDERS[$_] => $_ } 0 .. $#FOLDERS;

my ($server_headers) = @ARGV;
my (%modules_used_by, %is_visited, @breaches);

sub text_of
{
	my ($path) = @_;
	open my $file, '<', $path or return '';
	my $text = do { local $/ = undef; <$file> };
	close $file or die "cannot read $path: $!\n";
	return $text;
}

sub module_of
{
	my ($path) = @_;
	return $path =~ s/[.][ch]$//r;
}

sub check_includes
{
	my ($path) = @_;
	my $folder = dirname($path) =~ s{^src/}{}r;
	return push @breaches, "$path: $folder has no place in the order of folders" if !defined $rank_of{$folder};

	for my $header (text_of($path) =~ /^\s*#\s*include\s*["<]([^">]+)/mg)
	{
		my ($ours) = grep {-f} "src/$folder/$header", "src/$header";
		if (defined $ours)
		{
			push @breaches, "$path: includes $header, of a later folder"
			  if ($rank_of{ dirname($ours) =~ s{^src/}{}r } // @FOLDERS) > $rank_of{$folder};
			$modules_used_by{ module_of($path) }{ module_of($ours) } = 1;
		}
		elsif ($folder =~ m{^(?:core/|geography$)} && -f "$server_headers/$header")
		{
			push @breaches, "$path: includes $header, of PostgreSQL";
		}
	}
	return;
}

# Follows the includes in depth, from the last module of a chain.
sub find_circles
{
	my @chain = @_;
	return if $is_visited{ $chain[-1] }++;
	for my $next (grep { $_ ne $chain[-1] } sort keys %{ $modules_used_by{ $chain[-1] } })
	{
		my ($start) = grep { $chain[$_] eq $next } 0 .. $#chain;
		push @breaches, 'a circle of includes: ' . join ' -> ', @chain[ $start .. $#chain ], $next if defined $start;
		find_circles(@chain, $next);
	}
	return;
}

# The format begins a line with the name of each function that is defined.
sub check_implementation
{
	my ($header) = @_;
	my $source = module_of($header) . '.c';
	my %is_defined = map { $_ => 1 } text_of($source) =~ /^(\w+)[(]/mg;
	my $declarations = text_of($header) =~ s/__attribute__[(][(].*?[)][)]//gr;
	push @breaches, "$header: declares $_, which $source does not define"
	  for grep { !$is_defined{$_} } $declarations =~ /^extern\b[^;(]*?(\w+)[(]/mg;
	return;
}

my @sources = glob 'src/*/*.[ch] src/core/*/*.[ch]';
die "there is no source here\n" if !@sources;
check_includes($_) for @sources;
find_circles($_) for sort keys %modules_used_by;
check_implementation($_) for grep {/[.]h$/} @sources;
push @breaches, "$_: no comment at the top says what it is for"
  for grep { text_of($_) !~ m{\A/[*]} } @sources, glob 'test/*/*.[ch] .ci/*.[ch]';

print map {"$_\n"} @breaches;
exit(@breaches ? 1 : 0);
