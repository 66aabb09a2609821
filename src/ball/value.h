/*
 * The stored form of a ball. Its centre lies inside it, laid out as a value that one of the readers
 * takes, so that comparing with a ball copies nothing. It holds no OID.
 */
#ifndef FC_BALL_VALUE_H
#define FC_BALL_VALUE_H

#include "ball/ball.h"
#include "input/prepare.h"

/* ---- Reading ---- */

typedef struct FcStoredBall
{
	int32 vl_len_;
	uint8 version;
	uint8 space;
	uint8 is_area;
	uint8 reserved; /* zero */
	double eps;
	char centre[FLEXIBLE_ARRAY_MEMBER];
} FcStoredBall;

/* Detoasts, and checks the version and the sizes. */
extern const FcStoredBall *fc_ball_from_datum(Datum datum);

/*
 * The same for a caller that needs only eps, the centre's type and its first bytes: of a ball that
 * is compressed or stored out of line, the centre is cut short.
 */
extern const FcStoredBall *fc_ball_start(Datum datum);

/* Points into the ball. */
extern FcArgument fc_ball_centre(const FcStoredBall *stored);

/* An FcConversion, for an argument whose datum is a ball and whose type is that of the centre. */
extern FcArgument fc_ball_unwrap(const FcArgument *ball);

/* Gives back what was stored. The rings point into it. */
extern FcBall fc_ball_load(FcWork *work, const FcStoredBall *stored);

/* ---- Writing ---- */

/* Making the stored form of a ball. Each function checks eps, and the centre as any shape is. */

/* From a SQL value of any type that is a shape. */
extern FcStoredBall *fc_ball_around(FcWork *work, const FcArgument *centre, double eps);

/* From a ball that passes fc_ball_check. */
extern FcStoredBall *fc_ball_store(FcWork *work, const FcBall *ball);

#endif
