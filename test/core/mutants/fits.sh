# shellcheck shell=bash
# Faults in the search for a fit, and in the bounds of a search by form.

mutant 'a cell is dropped for its middle motion alone' fit/fit.c \
	'fc_motion_range_radius(range, search->layout.lever)' 0 'no motion of a grid'
mutant 'the first run is taken for the answer' fit/fit.c \
	'return branch_and_bound(search);' 'return true;' 'no motion of a grid'
mutant 'mirror images are only guessed' fit/fit.c 'queue_first_angles(search, true);' ';' 'no motion of a grid'
mutant 'a mirrored ring is not reversed' fit/motion.c 'reverses ? curve->count - i : i' i 'no motion of a grid'
mutant 'a witness turns along its tangent' fit/witness.c 'leeway.angle * leeway.angle / 2' 0 'witnesses hold'
mutant 'the search of the tree stops below its top' fit/outline.c 'box > 1 ?' 'box > 3 ?' 'witnesses hold'
mutant 'stops rule out a walk that keeps up' fit/order.c '3 * (int64_t)' '2 * (int64_t)' 'stops rule out'
mutant 'stops forget the other direction' fit/order.c 'any_direction ? 2 : 1' 'any_direction ? 1 : 1' 'stops rule out'
mutant 'a hole is taken to be as symmetric as its shell' fit/layout.c \
	'if (!curve_repeats(' 'if (curve == 0 && !curve_repeats(' 'symmetry hides'
mutant 'two symmetries multiply' fit/layout.c '(n / greatest_common_divisor(m, n))' n 'symmetry hides'
mutant 'a valley has no bound' fit/fit.c 'FC_MAX(search->least, misfit)' 'FC_MIN(search->least, misfit)' 'any tolerance'
mutant 'stops hold only in the middle of a range' fit/order.c '.turn = leeway.angle' '.turn = 0' 'stops rule out'
mutant 'a sounding holds for every angle' fit/sounding.c 'soundings->layout->lever' 0 'soundings rule out'
mutant 'a mirrored line is reversed in its stops' fit/order.c 'outline->is_open' false 'stops rule out'
mutant 'a template holds only in the middle of a sector' fit/profile.c '(HALF_SECTOR + ' '(' 'no bound exceeds'
mutant 'a profile is not mirrored' fit/profile.c '[2 * FC_PROFILE_DIRECTIONS - 1 - i]' '[i]' 'no bound exceeds'
mutant 'the distance of forms depends on their order' fit/form.c 'swaps = ' 'swaps = false && ' 'no turn beats'
mutant 'the sieve forgets that a vertex turns inwards' fit/sieve.c 'leeway * leeway * sieve->radius / 2' 0 'sieve rules out'
mutant 'the sieve walks a mirror image the same way' fit/sieve.c 'direction != mirrored' direction 'sieve rules out'
mutant 'a thinned template is not widened' fit/profile.c 'survey->error +=' 'survey->error += 0 *' 'thinned template'
