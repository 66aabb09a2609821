/* Reading the header of a stored geometry, and stepping through its rings. */
#include "postgis/stored.h"

#include <string.h>

#define MEMBER_HEADER_BYTES (2 * sizeof(uint32_t))

/* Reads a word that need not be aligned. */
static uint32_t
read_uint32(const char *bytes)
{
	uint32_t result;

	memcpy(&result, bytes, sizeof(result));
	return result;
}

/* The SRID is 21 bits with a sign, the high byte first. */
static int32_t
read_srid(const unsigned char *bytes)
{
	int32_t bits = (bytes[0] & 0x1F) << 16 | bytes[1] << 8 | bytes[2];

	return bits < 1 << 20 ? bits : bits - (1 << 21);
}

bool
fc_stored_read_header(const char *bytes, size_t size, FcStoredHeader *header)
{
	if (size < 4)
		return false;

	unsigned flags = (unsigned char) bytes[3];
	size_t box = (flags & FC_STORED_FLAG_VERSION_2) && (flags & FC_STORED_FLAG_EXTENDED) ? 12 : 4;
	int32_t stride = 2 + !!(flags & FC_STORED_FLAG_Z) + !!(flags & FC_STORED_FLAG_M);
	size_t box_axes = !(flags & FC_STORED_FLAG_BOX)       ? 0
					  : (flags & FC_STORED_FLAG_GEODETIC) ? 3
														  : (size_t) stride;

	header->body = box + 2 * box_axes * sizeof(float);
	if (size < header->body + MEMBER_HEADER_BYTES)
		return false;
	header->srid = read_srid((const unsigned char *) bytes);
	header->stride = stride;
	header->has_z = flags & FC_STORED_FLAG_Z;
	header->has_planar_box =
		(flags & (FC_STORED_FLAG_BOX | FC_STORED_FLAG_GEODETIC)) == FC_STORED_FLAG_BOX;
	if (header->has_planar_box)
		memcpy(header->box, bytes + box, sizeof(header->box));
	header->type = read_uint32(bytes + header->body);
	return true;
}

FcStoredCursor
fc_stored_open(const char *bytes, size_t size, const FcStoredHeader *header)
{
	return (FcStoredCursor){.next = bytes + header->body,
							.end = bytes + size,
							.vertex_bytes = sizeof(double) * (size_t) header->stride,
							.members_left = 1};
}

/* Skips bytes, or returns false if there are not so many. */
static bool
advance(FcStoredCursor *cursor, uint64_t bytes)
{
	if (bytes > (uint64_t) (cursor->end - cursor->next))
		return false;
	cursor->next += bytes;
	return true;
}

/* Gives the next vertices to the current ring. A part whose shell is empty is empty altogether. */
static FcStoredStep
take_vertices(FcStoredCursor *cursor, uint32_t count)
{
	FcStoredRing *ring = &cursor->ring;

	ring->vertices = cursor->next;
	ring->count = count;
	if (!advance(cursor, (uint64_t) count * cursor->vertex_bytes))
		return FC_STORED_CUT_SHORT;
	if (count == 0 || (ring->ring > 1 && cursor->last_ring == 0))
		return FC_STORED_NOTHING;
	if (cursor->last_ring == ring->ring)
		return FC_STORED_SECTION;
	cursor->last_ring = ring->ring;
	return FC_STORED_RING;
}

/* Steps to the next ring of a POLYGON. */
static FcStoredStep
take_ring(FcStoredCursor *cursor)
{
	uint32_t count = read_uint32(cursor->ring_counts);

	cursor->ring_counts += sizeof(uint32_t);
	cursor->rings_left--;
	cursor->ring.ring++;
	return take_vertices(cursor, count);
}

/* Steps into a member that must be a line or a section of one, straight or not. */
static FcStoredStep
take_curve(FcStoredCursor *cursor, uint32_t type, uint32_t count)
{
	if (type == FC_STORED_COMPOUNDCURVE)
	{
		cursor->members_left += count;
		cursor->sections_left += count;
		return FC_STORED_NOTHING;
	}
	if (type != FC_STORED_LINESTRING && type != FC_STORED_CIRCULARSTRING)
		return FC_STORED_CORRUPT;
	cursor->ring.type = type == FC_STORED_CIRCULARSTRING ? type : cursor->part_type;
	return take_vertices(cursor, count);
}

/* Counts one more part. An area stands before its first ring, and anything else at its only one. */
static void
begin_part(FcStoredCursor *cursor, uint32_t type)
{
	cursor->part_type = cursor->ring.type = type;
	cursor->last_ring = 0;
	cursor->ring.part++;
	cursor->ring.ring = type != FC_STORED_POLYGON && type != FC_STORED_CURVEPOLYGON;
}

/* Steps into a member that is a part, or a collection of parts. */
static FcStoredStep
enter_part(FcStoredCursor *cursor, uint32_t type, uint32_t count)
{
	switch (type)
	{
		case FC_STORED_POINT:
		case FC_STORED_TRIANGLE:
			begin_part(cursor, type);
			return take_vertices(cursor, count);
		case FC_STORED_LINESTRING:
		case FC_STORED_CIRCULARSTRING:
		case FC_STORED_COMPOUNDCURVE:
			begin_part(cursor, type);
			return take_curve(cursor, type, count);
		case FC_STORED_POLYGON:
			begin_part(cursor, type);
			cursor->ring_counts = cursor->next;
			cursor->rings_left = count;
			if (!advance(cursor, ((uint64_t) count + count % 2) * sizeof(uint32_t)))
				return FC_STORED_CORRUPT;
			return count > 0 ? take_ring(cursor) : FC_STORED_NOTHING;
		case FC_STORED_CURVEPOLYGON:
			begin_part(cursor, type);
			cursor->curves_left = count;
			break;
		default:
			if (count == 0)
				begin_part(cursor, type);
	}
	cursor->members_left += count;
	return FC_STORED_NOTHING;
}

/* Reads a member's type and count. What holds the member decides what it is. */
static FcStoredStep
enter_member(FcStoredCursor *cursor)
{
	const char *member = cursor->next;

	if (!advance(cursor, MEMBER_HEADER_BYTES))
		return FC_STORED_CORRUPT;

	uint32_t type = read_uint32(member);
	uint32_t count = read_uint32(member + sizeof(uint32_t));

	if (type < FC_STORED_POINT || type > FC_STORED_TIN)
		return FC_STORED_CORRUPT;
	cursor->members_left--;
	if (cursor->sections_left > 0)
		cursor->sections_left--;
	else if (cursor->curves_left > 0)
	{
		cursor->curves_left--;
		cursor->ring.ring++;
	}
	else
		return enter_part(cursor, type, count);
	return take_curve(cursor, type, count);
}

FcStoredStep
fc_stored_step(FcStoredCursor *cursor)
{
	if (cursor->rings_left > 0)
		return take_ring(cursor);
	return cursor->members_left > 0 ? enter_member(cursor) : FC_STORED_END;
}

const char *
fc_stored_type_name(uint32_t type)
{
	static const char *const names[] = {"POINT",
										"LINESTRING",
										"POLYGON",
										"MULTIPOINT",
										"MULTILINESTRING",
										"MULTIPOLYGON",
										"GEOMETRYCOLLECTION",
										"CIRCULARSTRING",
										"COMPOUNDCURVE",
										"CURVEPOLYGON",
										"MULTICURVE",
										"MULTISURFACE",
										"POLYHEDRALSURFACE",
										"TRIANGLE",
										"TIN"};

	return type >= FC_STORED_POINT && type <= FC_STORED_TIN ? names[type - 1] : "geometry";
}
