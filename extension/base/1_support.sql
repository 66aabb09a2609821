-- Every function of two shapes needs the planner's support, to keep a geography that follows WKB.

ALTER FUNCTION frechet_closed_distance_op(anycompatible, anycompatible)
SUPPORT frechet_closed_support;
ALTER FUNCTION frechet_closed_matching(anycompatible, anycompatible, text, boolean, boolean)
SUPPORT frechet_closed_support;
ALTER FUNCTION frechet_closed_matching(anycompatible, anycompatible, boolean, boolean, boolean, text)
SUPPORT frechet_closed_support;
ALTER FUNCTION frechet_closed_svg(anycompatible, anycompatible, float8, text, boolean, boolean)
SUPPORT frechet_closed_support;
ALTER FUNCTION frechet_closed_svg(anycompatible, anycompatible, float8, boolean, boolean, boolean, text)
SUPPORT frechet_closed_support;
ALTER FUNCTION frechet_closed_pairing(anycompatible, anycompatible, text, boolean, boolean)
SUPPORT frechet_closed_support;
ALTER FUNCTION frechet_closed_fit(anycompatible, anycompatible, text, float8, float8, text, boolean, boolean)
SUPPORT frechet_closed_support;
