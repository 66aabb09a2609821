/* Writing the start of a stored geometry. */
#include "postgis/writer.h"

#include <float.h>
#include <math.h>

#include "server/bytes.h"

FcBox
fc_box_of_shells(const FcShape *shape)
{
	FcBox box = {2, {INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

	for (const FcPart *part = shape->parts; part < shape->parts + shape->part_count; part++)
		for (int axis = 0; axis < 2; axis++)
		{
			box.low[axis] = Min(box.low[axis], part->curves->low[axis]);
			box.high[axis] = Max(box.high[axis], part->curves->high[axis]);
		}
	return box;
}

/* The greatest finite float that is not above the value, or else the least one. */
static float
round_down(double value)
{
	double clamped = Max(-FLT_MAX, Min(value, FLT_MAX));
	float nearest = (float) clamped;

	return nearest <= clamped ? nearest : nextafterf(nearest, -FLT_MAX);
}

/* The two faces of a box on each of its first axes, rounded outwards. */
static void
round_faces(const FcBox *box, int axes, float faces[][2])
{
	for (int axis = 0; axis < axes; axis++)
	{
		faces[axis][0] = round_down(box->low[axis]);
		faces[axis][1] = -round_down(-box->high[axis]);
	}
}

/* The four bytes that follow the varlena header. */
static void
put_srid_and_flags(uint8 *bytes, int32 srid, int flags)
{
	bytes[0] = (srid >> 16) & 0x1F;
	bytes[1] = (uint8) (srid >> 8);
	bytes[2] = (uint8) srid;
	bytes[3] = FC_STORED_FLAG_VERSION_2 | flags;
}

void
fc_write_header(StringInfo out, int32 srid, bool is_geography, const FcBox *box)
{
	int flags = (is_geography ? FC_STORED_FLAG_GEODETIC : 0) | (box->axes ? FC_STORED_FLAG_BOX : 0);
	struct
	{
		int32 vl_len_;
		uint8 srid_and_flags[4];
		float faces[3][2];
	} header = {0};

	put_srid_and_flags(header.srid_and_flags, srid, flags);
	round_faces(box, box->axes, header.faces);
	appendBinaryStringInfoNT(out, (const char *) &header,
							 (int) (sizeof(header) - (3 - box->axes) * sizeof(header.faces[0])));
}

void
fc_write_dimensions(StringInfo out, bool has_z, bool has_m)
{
	((uint8 *) out->data)[out->len - 1] |=
		(has_z ? FC_STORED_FLAG_Z : 0) | (has_m ? FC_STORED_FLAG_M : 0);
}

void
fc_write_planar_box(char *bytes, const FcStoredHeader *header, const FcBox *box)
{
	float faces[2][2];

	round_faces(box, 2, faces);
	memcpy(bytes + header->body - header->stride * sizeof(faces[0]), faces, sizeof(faces));
}

void
fc_write_words(StringInfo out, uint32 first, uint32 second)
{
	uint32 words[2] = {first, second};

	appendBinaryStringInfoNT(out, (const char *) words, sizeof(words));
}

Datum
fc_write_begin(FcBuilder *builder)
{
	size_t size = VARHDRSZ + sizeof(uint32) + fc_builder_size(builder);
	struct varlena *value = palloc(size);

	SET_VARSIZE(value, size);
	put_srid_and_flags((uint8 *) VARDATA(value), builder->srid,
					   builder->has_z ? FC_STORED_FLAG_Z : 0);
	builder->next = VARDATA(value) + sizeof(uint32);
	return PointerGetDatum(value);
}
