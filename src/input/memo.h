/* Reading an argument that may be the same as in the row before. */
#ifndef FC_INPUT_MEMO_H
#define FC_INPUT_MEMO_H

#include "input/query.h"

/* Lives as long as the context. */
extern FcMemo *fc_memo_create(MemoryContext context);

/* As fc_value_read, but the result may point into the memo, until its next use. */
extern void fc_memo_read(FcMemo *memo, FcWork *work, const FcValue *value, bool use_z,
						 FcInput *input);

#endif
