/* The GiST methods that build the tree, for keys of any kind. */
#include "postgres.h"

#include <float.h>
#include <limits.h>
#include <math.h>

#include "port/pg_bitutils.h"
#include "utils/sortsupport.h"

#include "index/key.h"
#include "index/opclass.h"

/* Each half of a split gets at least this share of the entries. */
#define SMALLEST_SHARE 0.25

#define MANTISSA_BITS 23
#define EXPONENT_MASK 0xFF

/* An entry of the page that is split. */
typedef struct Member
{
	const FcKey *key;
	OffsetNumber offset;
	double position; /* along the number that is split */
} Member;

/* ---- Insertion ---- */

/* The key of a page that holds nothing yet, of the kind of another key. */
static FcKey *
new_union(const FcKey *like)
{
	FcKey *key = palloc(sizeof(FcKey));

	fc_key_of_nothing(key, fc_key_kind(like));
	return key;
}

PG_FUNCTION_INFO_V1(frechet_closed_gist_union);
Datum
frechet_closed_gist_union(PG_FUNCTION_ARGS)
{
	const GistEntryVector *entries = (GistEntryVector *) PG_GETARG_POINTER(0);
	FcKey *key = new_union(fc_key_from_datum(entries->vector[0].key));

	for (int i = 0; i < entries->n; i++)
		fc_key_extend(key, fc_key_from_datum(entries->vector[i].key));
	PG_RETURN_POINTER(key);
}

PG_FUNCTION_INFO_V1(frechet_closed_gist_same);
Datum
frechet_closed_gist_same(PG_FUNCTION_ARGS)
{
	const FcKey *a = fc_key_from_datum(PG_GETARG_DATUM(0));
	const FcKey *b = fc_key_from_datum(PG_GETARG_DATUM(1));
	bool *same = (bool *) PG_GETARG_POINTER(2);

	*same = VARSIZE(a) == VARSIZE(b) && memcmp(a, b, VARSIZE(a)) == 0;
	PG_RETURN_POINTER(same);
}

/*
 * How much worse a subtree gets by taking a key: the growth of its margin. A little of the margin
 * itself sends ties to the smaller subtree.
 */
static double
insertion_cost(const FcKey *subtree, const FcKey *key)
{
	FcKey grown;
	double margin = fc_key_margin(subtree);

	if (fc_key_is_empty(subtree) != fc_key_is_empty(key))
		return FLT_MAX;
	fc_key_of_nothing(&grown, fc_key_kind(subtree));
	fc_key_extend(&grown, subtree);
	fc_key_extend(&grown, key);
	if (grown.tag != subtree->tag)
		return FLT_MAX;
	return fc_key_margin(&grown) - margin + margin / 64;
}

PG_FUNCTION_INFO_V1(frechet_closed_gist_penalty);
Datum
frechet_closed_gist_penalty(PG_FUNCTION_ARGS)
{
	const GISTENTRY *subtree = (GISTENTRY *) PG_GETARG_POINTER(0);
	const GISTENTRY *entry = (GISTENTRY *) PG_GETARG_POINTER(1);
	float *penalty = (float *) PG_GETARG_POINTER(2);

	fc_opclass_check_column(fcinfo, subtree, GIST_PENALTY_PROC, InvalidOid);

	double cost = insertion_cost(fc_key_from_datum(subtree->key), fc_key_from_datum(entry->key));

	*penalty = (float) Min(cost, FLT_MAX);
	PG_RETURN_POINTER(penalty);
}

/* ---- Splitting a page ---- */

/* The middle of a key's range for one number. */
static double
middle(const FcKey *key, int number)
{
	return ((double) key->numbers[number] + fc_key_high(key, fc_key_kind(key))[number]) / 2;
}

/* The number in which the members vary most. */
static int
choose_number(const Member *members, int count)
{
	double sums[FC_KEY_MOST_NUMBERS / 2] = {0};
	double squares[FC_KEY_MOST_NUMBERS / 2] = {0};
	int ranged = fc_key_kind(members->key)->ranged;
	const FcKey *origin = NULL;
	int best = 0;

	for (int i = 0; i < count; i++)
	{
		if (fc_key_is_empty(members[i].key))
			continue;
		origin = origin ? origin : members[i].key;
		for (int number = 0; number < ranged; number++)
		{
			double offset = middle(members[i].key, number) - origin->numbers[number];

			sums[number] += offset;
			squares[number] += offset * offset;
		}
	}
	for (int number = 0; number < ranged; number++)
	{
		squares[number] -= sums[number] * sums[number] / count;
		if (squares[number] > squares[best])
			best = number;
	}
	return best;
}

/* By frame, and then by position. */
static int
compare_members(const void *left, const void *right)
{
	const Member *a = left;
	const Member *b = right;

	if (a->key->tag != b->key->tag)
		return a->key->tag < b->key->tag ? -1 : 1;
	return (a->position > b->position) - (a->position < b->position);
}

/* The entries, in order along the number that is to be split. */
static Member *
sorted_members(const GistEntryVector *entries, int count)
{
	Member *members = palloc(sizeof(Member) * count);
	int number;

	for (int i = 0; i < count; i++)
	{
		members[i].offset = (OffsetNumber) (FirstOffsetNumber + i);
		members[i].key = fc_key_from_datum(entries->vector[members[i].offset].key);
		if (fc_key_kind(members[i].key) != fc_key_kind(members->key))
			fc_key_refuse(members[i].key);
	}
	number = choose_number(members, count);
	for (int i = 0; i < count; i++)
		members[i].position =
			fc_key_is_empty(members[i].key) ? -INFINITY : middle(members[i].key, number);
	qsort(members, count, sizeof(Member), compare_members);
	return members;
}

/* A search reads a page about as often as its key is large, and then reads all of its entries. */
static double
search_cost(const FcKey *key, int count)
{
	double margin = fc_key_margin(key);

	return margin * margin * count;
}

/* How many of the sorted members go left. Among equal costs, the most even split wins. */
static int
choose_cut(const Member *members, int count)
{
	int fewest = Max(1, (int) (count * SMALLEST_SHARE));
	double *costs = palloc(sizeof(double) * (count + 1));
	FcKey *left = new_union(members->key);
	FcKey *right = new_union(members->key);
	int best = count / 2;

	for (int cut = 1; cut <= count; cut++)
	{
		fc_key_extend(left, members[cut - 1].key);
		costs[cut] = search_cost(left, cut);
	}
	for (int cut = count - 1; cut >= 1; cut--)
	{
		fc_key_extend(right, members[cut].key);
		costs[cut] += search_cost(right, count - cut);
	}
	for (int cut = fewest; cut <= count - fewest; cut++)
		if (costs[cut] < costs[best])
			best = cut;
	return best;
}

/* Lists the members of one half of a split, and returns the key of that half. */
static Datum
fill_half(const Member *members, int count, OffsetNumber *offsets)
{
	FcKey *key = new_union(members->key);

	for (int i = 0; i < count; i++)
	{
		offsets[i] = members[i].offset;
		fc_key_extend(key, members[i].key);
	}
	return PointerGetDatum(key);
}

PG_FUNCTION_INFO_V1(frechet_closed_gist_picksplit);
Datum
frechet_closed_gist_picksplit(PG_FUNCTION_ARGS)
{
	const GistEntryVector *entries = (GistEntryVector *) PG_GETARG_POINTER(0);
	GIST_SPLITVEC *split = (GIST_SPLITVEC *) PG_GETARG_POINTER(1);
	int count = entries->n - FirstOffsetNumber;

	fc_opclass_check_column(fcinfo, &entries->vector[count], GIST_PICKSPLIT_PROC, InvalidOid);

	const Member *members = sorted_members(entries, count);

	/* GiST may add the entries of other columns and NULLs to either half. */
	split->spl_left = palloc(sizeof(OffsetNumber) * (entries->n + 1));
	split->spl_right = palloc(sizeof(OffsetNumber) * (entries->n + 1));
	split->spl_nleft = choose_cut(members, count);
	split->spl_nright = count - split->spl_nleft;
	split->spl_ldatum = fill_half(members, split->spl_nleft, split->spl_left);
	split->spl_rdatum = fill_half(members + split->spl_nleft, split->spl_nright, split->spl_right);
	PG_RETURN_POINTER(split);
}

/* ---- The order of a sorted build ---- */

/* Rises with the place value of the highest binary digit in which two numbers differ. */
static inline int
coarsest_difference(float a, float b)
{
	uint32 bits_a;
	uint32 bits_b;
	int exponent;

	if (a == b)
		return INT_MIN;
	if ((a < 0) != (b < 0))
		return INT_MAX;
	memcpy(&bits_a, &a, sizeof(a));
	memcpy(&bits_b, &b, sizeof(b));
	exponent =
		Max((bits_a >> MANTISSA_BITS) & EXPONENT_MASK, (bits_b >> MANTISSA_BITS) & EXPONENT_MASK);
	return exponent + Min(pg_leftmost_one_pos32(bits_a ^ bits_b), MANTISSA_BITS);
}

/*
 * By frame, then empty shapes first, then in Z-order of the features. That order cuts at the
 * coarsest difference first, so it need not be told which features tell the rows apart.
 */
static int
compare_keys(const FcKey *key_a, const FcKey *key_b)
{
	float a[FC_KEY_MOST_FEATURES];
	float b[FC_KEY_MOST_FEATURES];
	int coarsest = INT_MIN;
	int cut = 0;

	if (key_a->tag != key_b->tag)
		return key_a->tag < key_b->tag ? -1 : 1;
	if (fc_key_is_empty(key_a) || fc_key_is_empty(key_b))
		return (int) fc_key_is_empty(key_b) - (int) fc_key_is_empty(key_a);

	const FcKeyKind *kind = fc_key_kind(key_a);
	int count = kind->find_features(key_a, a);

	kind->find_features(key_b, b);
	for (int i = 0; i < count; i++)
	{
		int difference = coarsest_difference(a[i], b[i]);

		cut = difference > coarsest ? i : cut;
		coarsest = Max(coarsest, difference);
	}
	return (a[cut] > b[cut]) - (a[cut] < b[cut]);
}

/* Frees an unpacked copy of a key, since a sort does not reset memory between comparisons. */
static void
release(const FcKey *key, Datum datum)
{
	if (PointerGetDatum(key) != datum)
		pfree((void *) key);
}

static int
compare_datums(Datum left, Datum right, SortSupport support)
{
	const FcKey *a = fc_key_from_datum(left);
	const FcKey *b = fc_key_from_datum(right);
	int order = compare_keys(a, b);

	(void) support;
	release(a, left);
	release(b, right);
	return order;
}

PG_FUNCTION_INFO_V1(frechet_closed_gist_sortsupport);
Datum
frechet_closed_gist_sortsupport(PG_FUNCTION_ARGS)
{
	SortSupport support = (SortSupport) PG_GETARG_POINTER(0);

	support->comparator = compare_datums;
	PG_RETURN_VOID();
}
