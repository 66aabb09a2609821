/*
 * The backend's cache of prepared shapes.
 *
 * What goes in: a value whose fingerprint comes twice running at one argument, so rows that never
 * repeat pay for no copy. A large value is looked for among all entries, so the partitions of a
 * table share it.
 *
 * How it is found: by all of its bytes as they arrive. A compressed value is not decompressed for
 * that, and one that is stored out of line is known by its pointer, for one transaction.
 *
 * What goes out: an entry that no argument refers to any more, so a query leaves nothing behind.
 * And when the entries are over the budget, the least recently used, except for the last two, which
 * may be the running call's, and those that a call has pinned. The two largest do not count, since
 * one call needs as much: no shape is too large to be cached.
 */
#include "compare/cache.h"

#include "access/xact.h"
#include "lib/ilist.h"
#include "nodes/primnodes.h"
#include "utils/memutils.h"

#include "server/catalog.h"
#include "server/scope.h"

/* From this size on, reading a value costs far more than looking for it among all the entries. */
#define LARGE_BYTES 2048

#define COMPARED_AT_ONCE ((size_t) 1 << 20)

/* A value as it arrives, and all else that its prepared shape depends on. */
typedef struct Identity
{
	const char *bytes;
	size_t size;
	uint64 fingerprint;
	FcKind kind;
	Oid type;
	FcConversion conversion;
	FcReading reading;
	TimestampTz transaction; /* for a pointer, which a later transaction may give another value */
} Identity;

typedef struct Entry
{
	dlist_node link;
	MemoryContext context; /* of the shape and the bytes; NULL once it is evicted */
	size_t memory;
	int references; /* from arguments, and from the calls that have pinned it */
	int pins;       /* those calls */
	Identity identity;
	FcPrepared prepared;
	void *key; /* see fc_cache_key_room */
} Entry;

struct FcCache
{
	uint64 fingerprint; /* of the last value */
	Entry *entry;       /* of the last value that was cached, or NULL */
	bool is_current;    /* those two are the same value */
	Datum constant;     /* the argument's only value, if it has one */
	MemoryContextCallback on_end;
};

int fc_cache_kilobytes = 32 * 1024;
uint64 fc_cache_misses;

/* The most recently used comes first. */
static dlist_head entries = DLIST_STATIC_INIT(entries);
static size_t total_memory;

/* Frees an entry's shape. Arguments that still refer to the entry find it empty. */
static void
evict(Entry *entry)
{
	dlist_delete(&entry->link);
	total_memory -= entry->memory;
	MemoryContextDelete(entry->context);
	entry->context = NULL;
}

/* The last reference takes the entry with it. */
static void
drop_reference(Entry *entry)
{
	if (entry == NULL || --entry->references > 0)
		return;
	if (entry->context != NULL)
		evict(entry);
	pfree(entry);
}

/* The memory that counts against the budget: that of all entries but the two largest. */
static size_t
counted_memory(void)
{
	size_t largest = 0;
	size_t second = 0;
	dlist_iter iterator;

	dlist_foreach(iterator, &entries)
	{
		size_t memory = dlist_container(Entry, link, iterator.cur)->memory;

		second = Max(second, Min(largest, memory));
		largest = Max(largest, memory);
	}
	return total_memory - largest - second;
}

/* Evicts from the least recently used on, until the budget holds or the rest may be in use. */
static void
keep_to_budget(void)
{
	size_t budget = (size_t) fc_cache_kilobytes * 1024;
	const dlist_node *newest = dlist_head_node(&entries);
	dlist_node *node = dlist_tail_node(&entries);

	while (node != newest && node != newest->next && total_memory > budget &&
		   counted_memory() > budget)
	{
		Entry *entry = dlist_container(Entry, link, node);

		node = node->prev;
		if (entry->pins == 0)
			evict(entry);
	}
}

/* Runs when an argument's query ends. */
static void
end_cache(void *cache)
{
	drop_reference(((FcCache *) cache)->entry);
}

FcCache *
fc_cache_create_for(const FmgrInfo *function, int argument)
{
	FcCache *cache = MemoryContextAllocZero(function->fn_mcxt, sizeof(FcCache));
	List *arguments = fc_arguments_of(function->fn_expr);

	if (argument < list_length(arguments) && IsA(list_nth(arguments, argument), Const))
		cache->constant = list_nth_node(Const, arguments, argument)->constvalue;
	cache->on_end = (MemoryContextCallback){.func = end_cache, .arg = cache};
	MemoryContextRegisterResetCallback(function->fn_mcxt, &cache->on_end);
	return cache;
}

/* Not a pointer into memory: what lies behind that can change while the pointer stays the same. */
static bool
can_be_cached(const FcArgument *argument)
{
	const void *bytes = DatumGetPointer(argument->datum);

	return argument->type.kind != FC_KIND_OTHER &&
		   (!VARATT_IS_EXTERNAL(bytes) || VARATT_IS_EXTERNAL_ONDISK(bytes));
}

/* Tells most values apart in constant time, by a vertex from the middle and one from the end. */
static uint64
take_fingerprint(const char *bytes, size_t size)
{
	uint64 middle[2] = {0};
	uint64 last[2] = {0};

	if (size >= sizeof(last))
	{
		memcpy(middle, bytes + (size - sizeof(middle)) / 2, sizeof(middle));
		memcpy(last, bytes + size - sizeof(last), sizeof(last));
	}
	return size + 3 * middle[0] + 5 * middle[1] + 9 * last[0] + last[1];
}

/* A memcmp that can be cancelled. */
static inline bool
same_bytes(FcWork *work, const char *a, const char *b, size_t size)
{
	for (size_t done = 0; done < size; done += COMPARED_AT_ONCE)
	{
		size_t chunk = Min(size - done, COMPARED_AT_ONCE);

		if (memcmp(a + done, b + done, chunk) != 0)
			return false;
		fc_work_spend(work, (int64) (chunk / sizeof(double)));
	}
	return true;
}

/* Whether the entry was made from such a value, in the same way. It does not compare the bytes. */
static inline bool
may_hold(const Entry *entry, const Identity *identity)
{
	const Identity *own = &entry->identity;

	return own->fingerprint == identity->fingerprint && entry->context != NULL &&
		   own->size == identity->size && own->kind == identity->kind &&
		   own->type == identity->type && own->conversion == identity->conversion &&
		   own->transaction == identity->transaction &&
		   memcmp(&own->reading, &identity->reading, sizeof(FcReading)) == 0;
}

static inline bool
holds(FcWork *work, const Entry *entry, const Identity *identity)
{
	return may_hold(entry, identity) &&
		   same_bytes(work, entry->identity.bytes, identity->bytes, identity->size);
}

/* The value's entry, or NULL. The entry of an argument that is a constant can hold nothing else. */
static Entry *
find_entry(const FcCache *cache, FcWork *work, const Identity *identity)
{
	bool is_constant = PointerGetDatum(identity->bytes) == cache->constant;
	dlist_iter iterator;

	if (cache->entry != NULL &&
		(is_constant ? may_hold(cache->entry, identity) : holds(work, cache->entry, identity)))
		return cache->entry;
	dlist_foreach(iterator, &entries)
	{
		Entry *entry = dlist_container(Entry, link, iterator.cur);

		if (holds(work, entry, identity))
			return entry;
	}
	return NULL;
}

/* Reads a value that is not in the cache. A lenient read returns false in place of a refusal. */
static inline bool
read_afresh(FcWork *work, const FcArgument *argument, FcConversion conversion, FcReading reading,
			bool lenient, FcPrepared *prepared)
{
	FcArgument converted;

	fc_cache_misses++;
	if (conversion != NULL)
	{
		converted = conversion(argument);
		argument = &converted;
	}
	if (lenient)
		return fc_try_prepare(work, argument, reading, prepared);
	fc_prepare(work, argument, reading, prepared);
	return true;
}

/*
 * Reads a value into a new entry, or returns NULL if a lenient read refuses it. Its memory is the
 * scope's until nothing can fail, so an error leaves nothing behind.
 */
static Entry *
add_entry(FcWork *work, const FcArgument *argument, const Identity *identity, bool lenient)
{
	FcWork own_work;
	Entry made = {.context = fc_scope_branch(work, &own_work), .identity = *identity};

	if (!read_afresh(&own_work, argument, identity->conversion, identity->reading, lenient,
					 &made.prepared))
		return NULL;

	/* What a call would make for itself when it needs it, a shared shape must have beforehand. */
	if (made.prepared.lines != NULL)
	{
		fc_lines_measure(&own_work, made.prepared.lines);
		fc_lines_index(&own_work, made.prepared.lines);
		for (int32 i = 0; identity->reading.walks_back && i < made.prepared.lines->count; i++)
			fc_line_reverse(&own_work, &made.prepared.lines->items[i]);
	}
	made.identity.bytes = fc_work_grow(&own_work, identity->bytes, identity->size, identity->size);
	made.memory = MemoryContextMemAllocated(made.context, true);

	Entry *entry = MemoryContextAlloc(TopMemoryContext, sizeof(Entry));

	*entry = made;
	MemoryContextSetParent(entry->context, TopMemoryContext);
	dlist_push_head(&entries, &entry->link);
	total_memory += entry->memory;
	return entry;
}

/* Makes the entry the argument's own, and the most recently used. */
static inline void
start_using(FcCache *cache, Entry *entry)
{
	entry->references++;
	drop_reference(cache->entry);
	cache->entry = entry;
	cache->is_current = true;
	dlist_move_head(&entries, &entry->link);
}

/* Describes the value, and says whether it is worth looking for. Most rows get no further. */
static inline bool
describe(const FcCache *cache, const FcArgument *argument, Identity *identity)
{
	identity->bytes = DatumGetPointer(argument->datum);
	identity->size = VARSIZE_ANY(identity->bytes);
	identity->fingerprint = take_fingerprint(identity->bytes, identity->size);
	identity->kind = argument->type.kind;
	identity->type = argument->type.oid;
	identity->transaction =
		VARATT_IS_EXTERNAL(identity->bytes) ? GetCurrentTransactionStartTimestamp() : 0;
	return identity->fingerprint == cache->fingerprint || identity->size >= LARGE_BYTES ||
		   fc_datum_is_toasted(argument->datum);
}

/* Starts to use the value's entry, which is made if the value seems to repeat. */
static void
use_entry(FcCache *cache, FcWork *work, const FcArgument *argument, const Identity *identity,
		  bool lenient)
{
	bool repeats = identity->fingerprint == cache->fingerprint;
	Entry *entry = find_entry(cache, work, identity);

	if (entry != NULL)
		start_using(cache, entry);
	else if (repeats)
	{
		entry = add_entry(work, argument, identity, lenient);
		if (entry == NULL)
			return;
		start_using(cache, entry);
		keep_to_budget();
	}
}

/* Reads a value from the cache if it is there or goes in, and into the work if not. */
static inline bool
read_value(FcCache *cache, FcWork *work, const FcArgument *argument, FcConversion conversion,
		   FcReading reading, bool lenient, FcPrepared *prepared)
{
	cache->is_current = false;
	if (can_be_cached(argument))
	{
		Identity identity = {.conversion = conversion, .reading = reading};

		if (describe(cache, argument, &identity))
			use_entry(cache, work, argument, &identity, lenient);
		cache->fingerprint = identity.fingerprint;
	}
	if (!cache->is_current)
		return read_afresh(work, argument, conversion, reading, lenient, prepared);
	*prepared = cache->entry->prepared;
	prepared->name = argument->name;
	return true;
}

void
fc_cache_read(FcCache *cache, FcWork *work, const FcArgument *argument, FcReading reading,
			  FcPrepared *prepared)
{
	fc_cache_read_converted(cache, work, argument, NULL, reading, prepared);
}

void
fc_cache_read_converted(FcCache *cache, FcWork *work, const FcArgument *argument,
						FcConversion conversion, FcReading reading, FcPrepared *prepared)
{
	(void) read_value(cache, work, argument, conversion, reading, false, prepared);
}

bool
fc_cache_try_read(FcCache *cache, FcWork *work, const FcArgument *argument, FcReading reading,
				  FcPrepared *prepared)
{
	return read_value(cache, work, argument, NULL, reading, true, prepared);
}

/* Runs when the scope of a call that pinned the entry ends. */
static void
unpin(void *entry)
{
	((Entry *) entry)->pins--;
	drop_reference(entry);
}

void
fc_cache_pin(FcCache *cache, FcWork *work)
{
	if (!cache->is_current)
		return;

	/* This can run out of memory, so it comes before the counts that it will take back. */
	fc_scope_defer(work, unpin, cache->entry);
	cache->entry->references++;
	cache->entry->pins++;
}

void *
fc_cache_key_room(FcCache *cache, size_t size)
{
	if (!cache->is_current)
		return NULL;
	if (cache->entry->key == NULL)
		cache->entry->key = MemoryContextAllocZero(cache->entry->context, size);
	return cache->entry->key;
}
