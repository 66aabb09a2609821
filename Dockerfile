# PostgreSQL with PostGIS and both extensions: see docs/install.md.
ARG POSTGIS_TAG=18-3.6

FROM postgis/postgis:${POSTGIS_TAG} AS build
WORKDIR /src
COPY . .
RUN apt-get update \
    && apt-get install --yes --no-install-recommends \
        gcc libc6-dev libgmp-dev make "postgresql-server-dev-$PG_MAJOR" \
    && make -j "$(nproc)" PG_CONFIG="/usr/lib/postgresql/$PG_MAJOR/bin/pg_config" \
        DESTDIR=/built install

FROM postgis/postgis:${POSTGIS_TAG}
COPY --from=build /built/usr/ /usr/
