ARG BASE=debian:12-slim

FROM ${BASE} AS build
WORKDIR /src
COPY scripts/packages scripts/setup.sh scripts/
RUN bash -ec 'source scripts/setup.sh; install_packages build'
COPY . .
RUN scripts/run --version
# The packages that own the libraries which the programs load.
RUN ldd build/bin/* | awk '$2 == "=>" { sub(/.*\//, "*/", $3); print $3 }' \
    | sort -u | xargs -d '\n' dpkg-query -S | cut -d: -f1 | sort -u > /packages

FROM ${BASE}
COPY --from=build /packages /tmp/packages
RUN apt-get update -qq \
    && xargs apt-get install -qq --no-install-recommends < /tmp/packages \
    && rm -rf /var/lib/apt/lists/* /tmp/packages
COPY --from=build /src/build/bin/graphkin /src/build/bin/graphkin-server /usr/local/bin/
USER 65532:65532
EXPOSE 7470 7471
ENTRYPOINT ["graphkin-server"]
# Inside a container, loopback could not be reached at all.
CMD ["--listen", "0.0.0.0:7470", "--http", "0.0.0.0:7471"]
