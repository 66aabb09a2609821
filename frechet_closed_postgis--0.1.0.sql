\echo Use "CREATE EXTENSION frechet_closed_postgis" to load this file. \quit
