/* Reads and checks eps and the options of a SQL call. */
#include "compare/options.h"

#include "utils/float.h"

#include "geography/split.h"

bool
fc_option_is(FcSpan text, const char *word)
{
	return text.length == strlen(word) && pg_strncasecmp(text.start, word, text.length) == 0;
}

/* Takes the word in any case, and with space around it. */
static FcDirection
parse_direction(FcSpan text)
{
	FcSpan word = fc_span_trim(text);

	if (fc_option_is(word, "auto"))
		return FC_DIRECTION_AUTO;
	if (fc_option_is(word, "same"))
		return FC_DIRECTION_SAME;
	if (!fc_option_is(word, "any"))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("argument \"direction\" has the unknown value \"%.*s\"", (int) text.length,
					   text.start),
				errhint("Use 'auto', 'same' or 'any'."));
	return FC_DIRECTION_ANY;
}

/* Runs for every row, so it looks for the default first. */
FcDirection
fc_direction_read(Datum datum)
{
	FcBytes bytes = fc_bytes_fetch(datum);
	bool is_default = bytes.size == 4 && memcmp(bytes.start, "auto", 4) == 0;
	FcDirection direction =
		is_default ? FC_DIRECTION_AUTO : parse_direction((FcSpan){bytes.start, bytes.size});

	fc_bytes_release(bytes);
	return direction;
}

/* Sets a flag to its argument, if the signature has one. */
static inline void
read_flag(const FcSignature *signature, const NullableDatum *arguments, FcParameter parameter,
		  bool *flag)
{
	if (fc_signature_has(signature, parameter))
		*flag = DatumGetBool(fc_signature_get(signature, arguments, parameter));
}

/* A chord of up to 16 km is shorter than its arc by under a millionth. */
#define MOST_HALVINGS_LEFT 5

/* A difference has no distance to agree with, so its chords need only be true to a share of eps. */
static uint8
halvings_left_at(double eps)
{
	uint8 left = 0;

	for (; left < MOST_HALVINGS_LEFT; left++)
	{
		double chord = FC_LONGEST_CHORD * (2 << left);

		if (!(2 * fc_arc_sag(chord * chord) <= FC_SAG_SHARE * eps))
			break;
	}
	return left;
}

FcCallOptions
fc_options_read(const FcSignature *signature, const NullableDatum *arguments)
{
	FcCallOptions options = FC_DEFAULT_OPTIONS;

	options.reading = signature->reading;
	if (fc_signature_has(signature, FC_PARAMETER_DIRECTION))
		options.direction =
			fc_direction_read(fc_signature_get(signature, arguments, FC_PARAMETER_DIRECTION));
	read_flag(signature, arguments, FC_PARAMETER_HOLES, &options.holes);
	read_flag(signature, arguments, FC_PARAMETER_USE_Z, &options.reading.use_z);
	read_flag(signature, arguments, FC_PARAMETER_SLIVERS, &options.slivers);
	if (fc_signature_has(signature, FC_PARAMETER_MIN_LENGTH))
		options.reading.halvings_left = halvings_left_at(
			DatumGetFloat8(fc_signature_get(signature, arguments, FC_PARAMETER_EPS)));
	return options;
}

void
fc_eps_check(double eps)
{
	if (!(eps >= 0))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("argument \"eps\" must be zero or more, not %s", float8out_internal(eps)),
				errhint("Use 0 to ask for the same curve, or 'Infinity' for no limit."));
}
