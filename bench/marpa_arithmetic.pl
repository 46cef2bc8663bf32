# The peer of bench/reference.py: libmarpa reads a file of tokens and orders one parse tree.
use strict;
use warnings;
use Marpa::R2;

my $grammar = Marpa::R2::Thin::G->new({if => 1});
my %symbol = map { $_ => $grammar->symbol_new() } qw{E T F + * ( ) id};
for my $rule ('E E + T', 'E T', 'T T * F', 'T F', 'F ( E )', 'F id') {
    my ($head, @body) = @symbol{split ' ', $rule};
    $grammar->rule_new($head, \@body);
}
$grammar->start_symbol_set($symbol{E});
$grammar->precompute();

my $recogniser = Marpa::R2::Thin::R->new($grammar);
$recogniser->start_input();
open my $input, '<', $ARGV[0] or die "$ARGV[0]: $!\n";
my $text = do { local $/; <$input> };
while ($text =~ /(\S+)/g) {
    $recogniser->alternative($symbol{$1}, 1, 1);
    $recogniser->earleme_complete();
}
my $forest = Marpa::R2::Thin::B->new($recogniser, $recogniser->latest_earley_set());
my $trees = Marpa::R2::Thin::T->new(Marpa::R2::Thin::O->new($forest));
defined $trees->next() or die "no parse\n";
