/* Any bytes, as a stored geometry: the cursor ends, and gives only rings that lie within them. */
#include "fuzz.h"

#include "postgis/stored.h"

/* A ring or a section lies within the bytes, and is numbered after the one before it. */
static void
check_ring(const FcStoredCursor *cursor, FcStoredStep step, const FcStoredRing *previous,
		   const char *unread)
{
	const FcStoredRing *ring = &cursor->ring;

	REQUIRE(ring->count > 0 && ring->vertices >= unread && ring->vertices <= cursor->end);
	REQUIRE(ring->count <= (size_t) (cursor->end - ring->vertices) / cursor->vertex_bytes);
	REQUIRE(strcmp(fc_stored_type_name(ring->type), "geometry") != 0);

	/* The reader starts a part at each ring 1, and adds every other ring to the last part. */
	if (step == FC_STORED_SECTION)
		REQUIRE(ring->part == previous->part && ring->ring == previous->ring);
	else if (ring->ring == 1)
		REQUIRE(ring->part > previous->part);
	else
		REQUIRE(ring->part == previous->part && ring->ring > previous->ring);
}

/* Each step takes four bytes or more. */
static void
check_rings(const char *bytes, size_t size, const FcStoredHeader *header)
{
	FcStoredCursor cursor = fc_stored_open(bytes, size, header);
	FcStoredRing previous = {0};
	const char *unread = bytes + header->body;

	for (size_t steps = 0;; steps++)
	{
		FcStoredStep step = fc_stored_step(&cursor);

		REQUIRE(steps <= size / sizeof(uint32_t));
		if (step >= FC_STORED_END)
			return;
		if (step != FC_STORED_NOTHING)
		{
			check_ring(&cursor, step, &previous, unread);
			previous = cursor.ring;
			unread = previous.vertices + previous.count * cursor.vertex_bytes;
		}
	}
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const char *bytes = (const char *) data;
	FcStoredHeader header;

	if (!fc_stored_read_header(bytes, size, &header))
	{
		REQUIRE(size < FC_STORED_HEADER_BYTES);
		return 0;
	}
	REQUIRE(header.stride >= 2 + header.has_z && header.stride <= 4);
	check_rings(bytes, size, &header);
	return 0;
}
