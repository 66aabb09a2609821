# shellcheck shell=bash disable=SC2154 # common.sh sets work
# The demo on the user's own layers. read_layers needs no server, so most mistakes are reported at
# once. An "edition" is old or new.

declare -A file_of path_of layer_of crs_of given_crs_of csv_options_of

# Where a CSV file that has no column WKT may have its shapes. These are tried in turn.
readonly csv_options=(
	'-oo @GEOM_POSSIBLE_NAMES=geometry,geom,the_geom,wkt_geom,wkb_geometry'
	'-oo @X_POSSIBLE_NAMES=x,lon,lng,long,longitude,easting -oo @Y_POSSIBLE_NAMES=y,lat,latitude,northing')

# The extension takes such a ring, so GDAL need not warn of each.
export OGR_GEOMETRY_ACCEPT_UNCLOSED_RING=YES

# check_length NAME VALUE
check_length() {
	[[ $2 =~ ^([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,2})?$ ]] ||
		die "$1 must be a number of zero or more, such as 0.5, and not $2"
}

# Sets eps, max_shift, remove_offset, output, encoding, file_of, layer_of and given_crs_of.
read_arguments() {
	local operands=()
	output='' encoding='' max_shift='' remove_offset=false
	while (($#)); do
		case $1 in
			--old-layer | --new-layer | --old-crs | --new-crs | --encoding | --output | --max-shift)
				[[ -n ${2-} ]] || die "$1 takes a value"
				case $1 in
					*-layer) layer_of[${1:2:3}]=$2 ;;
					*-crs) given_crs_of[${1:2:3}]=$2 ;;
					--encoding) encoding=$2 ;;
					--output) output=$2 ;;
					--max-shift) check_length "$1" "$2" && max_shift=$2 ;;
				esac
				shift
				;;
			--remove-offset) remove_offset=true ;;
			*)
				[[ $1 != --* || -e $1 ]] || die "unknown option $1; try --help"
				operands+=("$1")
				;;
		esac
		shift
	done
	((${#operands[@]} == 3)) || die "give two files and a tolerance, as in OLD NEW EPS; try --help"
	file_of=([old]=${operands[0]} [new]=${operands[1]})
	eps=${operands[2]}
	check_length EPS "$eps"
}

choose_output() {
	local number=1
	if [[ -z $output ]]; then
		output=changes.gpkg
		while [[ -e $output || -L $output ]]; do output=changes-$((++number)).gpkg; done
	fi
	[[ ! -e $output && ! -L $output ]] || die "$output exists already; choose another --output"
	[[ -d $(dirname -- "$output") && -w $(dirname -- "$output") ]] ||
		die "cannot write $output; choose another --output"
}

# find_path EDITION: sets the path that GDAL opens. A full one cannot be taken for an option.
find_path() {
	local file=${file_of[$1]} folder=$work/$1.unzipped found
	[[ -e $file ]] || die "there is no file $file"
	[[ ! -f $file || $(od -An -tx1 -N2 -- "$file") != ' '@(ff fe|fe ff) ]] ||
		die "$file is in UTF-16, which GDAL cannot read. Save it as UTF-8"
	[[ $file == /* ]] && path_of[$1]=$file || path_of[$1]=$PWD/$file
	[[ ${file,,} == *.zip && -f $file ]] || return 0

	# The shapefiles of one folder are the layers of one source. Status 1 of unzip is a warning.
	command -v unzip >/dev/null || need_packages unzip
	unzip -qq -o -P '' -d "$folder" "${path_of[$1]}" || (($? == 1)) || die "cannot unzip $file"
	mapfile -d '' found < <(find "$folder" -regextype posix-extended -name '._*' -o \
		\( -iname '*.shp' -printf '%h\0' \) -o \
		\( -iregex '.*\.(gdb|gpkg|geojson|fgb|gml|kml|tab|mif)' -print0 \) | sort -zu)
	((${#found[@]})) || mapfile -d '' found < <(find "$folder" -type f ! -name '._*' -print0)
	((${#found[@]} == 1)) ||
		die "$file does not hold just one source of layers. Unzip it, and name the one to compare"
	path_of[$1]=${found[0]}
}

# gdal PROGRAM EDITION ARGUMENT...: runs a program of GDAL on that file, and on its layer once that
# is known. An option with @ is ignored by the readers that lack it. GML's is kept from writing beside
# the file, GeoJSON's from rewriting dates and lists, and CSV's from refusing a long line.
gdal() {
	local opening
	read -ra opening <<<"${csv_options_of[$2]-}"
	opening+=(-oo @WRITE_GFS=NO -oo @DATE_AS_STRING=YES -oo @ARRAY_AS_STRING=YES -oo @MAX_LINE_SIZE=-1)
	"$1" "${@:3}" "${opening[@]}" "${path_of[$2]}" ${layer_of[$2]:+"${layer_of[$2]}"}
}

# list_layers EDITION: the names of those that have geometry.
list_layers() {
	layer_of[$1]=''
	gdal ogrinfo "$1" -ro -so -al -nomd -nocount -noextent |
		awk 'sub(/^Layer name: /, "") { name = $0; next }
			name != "" && /^Geometry/ { if ($0 != "Geometry: None") print name; name = "" }'
}

# find_layer EDITION: checks that the file has one layer to compare.
find_layer() {
	local file=${file_of[$1]} wanted=${layer_of[$1]-} layers options
	for options in '' "${csv_options[@]}"; do
		csv_options_of[$1]=$options
		layers=$(list_layers "$1") || die "GDAL cannot read $file"
		[[ -z $layers ]] || break
	done
	[[ -n $layers ]] || die "$file has no layer with geometry. The first line of a CSV file must name" \
		"a column WKT, geometry or geom, or columns x and y"
	if [[ -n $wanted ]]; then
		grep -qxF -- "$wanted" <<<"$layers" || die "$file has no layer $wanted, but:"$'\n'"$layers"
	elif [[ $layers == *$'\n'* ]]; then
		die "$file has several layers. Choose one with --$1-layer:"$'\n'"$layers"
	fi
	# GDAL would take a name like -x for an option, and needs none for the only layer.
	[[ $layers == -* && $layers != *$'\n'* ]] || layer_of[$1]=${wanted:-$layers}
}

# copy_layer EDITION COPY OPTION...: a GeoPackage holds every value as GDAL has read it, which no
# format of text does. Its table is called layer, and its first columns are the id and the shape.
copy_layer() {
	gdal ogr2ogr "$1" -f GPKG -nln layer -lco FID=frechet_closed_fid -lco GEOMETRY_NAME=frechet_closed_geom \
		-lco SPATIAL_INDEX=NO -preserve_fid -unsetFieldWidth -forceNullable -unsetDefault -nomd -dim XY \
		-nlt GEOMETRY -nlt CONVERT_TO_LINEAR "${@:3}" "$2"
}

# ask_copy COPY QUERY: the rows of a query as CSV, with no header.
ask_copy() {
	ogr2ogr -f CSV -lco LINEFORMAT=LF -lco STRING_QUOTING=IF_NEEDED /vsistdout/ "$1" -sql "$2" | tail -n +2
}

# find_crs EDITION: sets its reference system, as WKT, or to nothing.
find_crs() {
	local source=${given_crs_of[$1]-}
	if [[ -z $source ]]; then
		source=$work/$1.empty.gpkg
		quietly copy_layer "$1" "$source" -limit 0 || die "GDAL cannot read ${file_of[$1]}"
	fi
	crs_of[$1]=$(gdalsrsinfo --single-line -o wkt2 "$source" 2>/dev/null) || crs_of[$1]=''
	[[ -n ${crs_of[$1]} || -z ${given_crs_of[$1]-} ]] ||
		die "GDAL knows no reference system $source; write it like EPSG:25832"
	crs_of[$1]=${crs_of[$1]//$'\n'/}
	[[ ${crs_of[$1]} != *CRS\[\"Undefined\ * ]] || crs_of[$1]=''
}

# Sets crs, in which both layers are compared, and shape_type, and says what eps is measured in.
choose_crs() {
	local edition unit axes
	crs=${crs_of[old]} shape_type=geometry
	for edition in old new; do
		[[ -n ${crs_of[$edition]} || -z ${crs_of[old]}${crs_of[new]} ]] ||
			die "${file_of[$edition]} names no reference system, unlike the other file." \
				"Give it one, as in --$edition-crs EPSG:25832"
		# A projected system with TOWGS84 names WGS 84 too, after its own axes.
		[[ ${crs_of[$edition]%%CS\[Cartesian*} != *'CS[ellipsoidal'* ]] || crs=EPSG:4326 shape_type=geography
	done
	if [[ $shape_type == geography ]]; then
		unit='metres, on the WGS 84 ellipsoid'
	elif [[ -n $crs ]]; then
		axes=${crs#*CS[Cartesian}
		unit="the unit of $(cut -d'"' -f2 <<<"$crs"):"
		unit+=" $(cut -sd'"' -f2 <<<"${axes#*LENGTHUNIT}")"
	else
		unit='the unit of the coordinates, as neither file names a reference system.'
		unit+=' If they are degrees, --old-crs EPSG:4326 --new-crs EPSG:4326 gives metres.'
	fi
	say "EPS and the distances are in $unit"
	[[ $crs != *@(Pseudo?Mercator|Mercator?Auxiliary?Sphere)* ]] ||
		say "Warning: a unit of Web Mercator is not a metre on the ground, but 0.71 m at 45 degrees of" \
			"latitude and 0.5 m at 60. For metres, transform a layer with ogr2ogr -t_srs EPSG:4326"
}

# dump_rows COPY: as CSV. The query knows the columns by their numbers, so no name becomes SQL.
dump_rows() {
	local query count has_notes column columns=c0,c1 values='(NULL, NULL)' json_columns=NULL
	IFS=, read -r count has_notes < <(ask_copy "$1" "SELECT count(*) AS a,
		(SELECT count(*) FROM sqlite_master WHERE name = 'gpkg_data_columns') AS b FROM pragma_table_info('layer')" | tr -d '"')
	for ((column = 2; column < count; column++)); do
		columns+=,c$column values+=",($column,c$column)"
	done
	((has_notes == 0)) ||
		json_columns="SELECT cid FROM fields JOIN gpkg_data_columns ON column_name = fields.name
			WHERE mime_type = 'application/json'"
	query=$(grep -v '^--' "$root/scripts/sql/dump_layer.sql")
	query=${query/:columns/$columns}
	query=${query/:json_columns/$json_columns}
	ask_copy "$1" "${query/:values/$values}"
}

# extract EDITION: writes its rows to $work/EDITION, in UTF-8, and their number to $work/EDITION.count.
extract() {
	local file=${file_of[$1]} copy=$work/$1.gpkg dump=$work/$1.converted transform=()
	if [[ ${crs_of[$1]} != "$crs" ]]; then
		transform=(-t_srs "$crs" ${given_crs_of[$1]:+-s_srs "${given_crs_of[$1]}"})
	fi
	say "Reading $file"
	copy_layer "$1" "$copy" "${transform[@]}" 2>"$work/$1.log" || echo ERROR >>"$work/$1.log"
	# GDAL 3.6 gives the first of these for an id of 0, which it does keep.
	grep -av -e 'Feature id not preserved' -e 'Non closed ring' -e '^ERROR$' "$work/$1.log" >&2 || true
	! grep -q '^ERROR' "$work/$1.log" || die "GDAL could not read or transform all of $file"
	# Without a condition, a shapefile's count includes the rows that are marked as deleted.
	gdal ogrinfo "$1" -ro -so -al -nomd -noextent -where 1=1 2>/dev/null |
		sed -n 's/^Feature Count: //p' >"$work/$1.count"

	dump_rows "$copy" >"$work/$1" || die "GDAL could not read all of $file"
	iconv -f UTF-8 -t UTF-16 "$work/$1" >/dev/null 2>&1 && return
	[[ -n $encoding ]] ||
		die "the text in $file is not UTF-8. Name its encoding, as in --encoding WINDOWS-1252"
	iconv -f "$encoding" -t UTF-8 "$work/$1" >"$dump" || die "the text in $file is not in $encoding"
	mv "$dump" "$work/$1"
}

# read_layers ARGUMENT...
read_layers() {
	local edition
	read_arguments "$@"
	choose_output
	command -v ogr2ogr >/dev/null || need_packages gdal-bin
	for edition in old new; do
		find_path "$edition"
		find_layer "$edition"
		find_crs "$edition"
	done
	choose_crs
	extract old
	extract new
}

layer_sql() {
	sql --pset pager=off --pset footer=off --set eps="$eps" --set shape_type="$shape_type" \
		--set max_shift="$max_shift" --set remove_offset="$remove_offset" "$@"
}

ask() {
	sql --no-align --tuples-only -c "$1"
}

# load EDITION: makes the table EDITION_shapes.
load() {
	local count reason
	layer_sql --set edition="$1" --set shapes="$1_shapes" -f scripts/sql/load_layer.sql <"$work/$1"
	count=$(ask "SELECT count(*) FROM features WHERE edition = '$1'")
	[[ $count == "$(<"$work/$1.count")" ]] ||
		die "${file_of[$1]} has $(<"$work/$1.count") rows, but $count were read"
	say "Loaded $count $1 rows"
	reason=$(ask "SELECT mode() WITHIN GROUP (ORDER BY reason)
		FROM features WHERE edition = '$1' HAVING count(reason) = count(*)")
	[[ $reason != *latitude ]] || reason+=". Name its reference system, as in --$1-crs EPSG:25832"
	[[ -z $reason ]] || die "no row of ${file_of[$1]} can be compared: $reason"
}

# export_layer NAME GEOMETRY_TYPE: adds the view NAME_layer to the GeoPackage. It goes by way of CSV,
# with the types of its columns beside it, since not every GDAL can talk to PostgreSQL.
export_layer() {
	local update=() empty_is_null=YES
	[[ $1 != layer_styles ]] || empty_is_null=NO # QGIS looks for a style whose schema is ''
	[[ ! -e $work/changes.gpkg ]] || update=(-update)
	sql -c "COPY (TABLE $1_layer) TO STDOUT (FORMAT csv, HEADER)" >"$work/$1.csv"
	ask "SELECT gdal_types('$1_layer')" >"$work/$1.csvt"
	ogr2ogr -f GPKG "${update[@]}" "$work/changes.gpkg" "$work/$1.csv" -oo GEOM_POSSIBLE_NAMES=geom \
		-oo KEEP_GEOM_COLUMNS=NO -oo EMPTY_STRING_AS_NULL="$empty_is_null" -oo MAX_LINE_SIZE=-1 \
		-lco GEOMETRY_NAME=geom -nln "$1" -nlt "$2" -a_srs "${crs:-NONE}"
}

# Needs the server to be running.
compare_layers() {
	sql -f scripts/sql/features.sql
	load old
	load new
	say 'Comparing them'
	layer_sql -f scripts/sql/changes.sql -f scripts/sql/report.sql -f scripts/sql/styles.sql

	export_layer changes "$(ask 'SELECT type FROM changes_type')"
	export_layer differences MULTILINESTRING
	export_layer leashes LINESTRING
	export_layer skipped NONE
	export_layer layer_styles NONE
	(set -o noclobber && cat "$work/changes.gpkg" >"$output")
	echo "Wrote $output, with the layers changes, differences, leashes and skipped."
}
