/* Detoasts values, the largest a slice at a time so that a cancel need not wait. */
#include "server/bytes.h"

#include "access/detoast.h"
#include "miscadmin.h"

#include "server/scope.h"

#define SLICE_BYTES (256 * 1024)

/*
 * Whether to fetch a value in slices: the server would detoast it at once, into small pages. Slices
 * are cheap only if nothing is compressed.
 */
static bool
is_worth_slicing(Datum datum)
{
	return VARATT_IS_EXTERNAL_ONDISK(DatumGetPointer(datum)) &&
		   toast_datum_size(datum) >= FC_LARGE_BYTES &&
		   toast_datum_size(datum) + VARHDRSZ == toast_raw_datum_size(datum);
}

/* Fetches a value that is stored out of line into huge pages. */
static FcBytes
detoast_in_slices(Datum datum)
{
	int32 size = (int32) toast_raw_datum_size(datum) - VARHDRSZ;
	FcHugePages pages = fc_huge_pages_allocate(CurrentMemoryContext, (size_t) size + VARHDRSZ);

	/* The content lies where it would behind a header, so that its doubles are aligned. */
	char *content = pages.start + VARHDRSZ;

	for (int32 done = 0; done < size; done += SLICE_BYTES)
	{
		struct varlena *slice = PG_DETOAST_DATUM_SLICE(datum, done, SLICE_BYTES);

		memcpy(content + done, VARDATA(slice), VARSIZE(slice) - VARHDRSZ);
		pfree(slice);
		CHECK_FOR_INTERRUPTS();
	}
	return (FcBytes){content, size, pages.chunk};
}

FcBytes
fc_bytes_detoast(Datum datum)
{
	if (is_worth_slicing(datum))
		return detoast_in_slices(datum);

	struct varlena *copy = PG_DETOAST_DATUM_PACKED(datum);

	return (FcBytes){VARDATA_ANY(copy), VARSIZE_ANY_EXHDR(copy), copy};
}

FcBytes
fc_bytes_detoast_start(Datum datum, int32 size)
{
	struct varlena *slice = PG_DETOAST_DATUM_SLICE(datum, 0, size);

	return (FcBytes){VARDATA(slice), VARSIZE(slice) - VARHDRSZ, slice};
}
