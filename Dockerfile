ARG BASE=debian:12-slim

FROM ${BASE} AS build
WORKDIR /src/graphkin
# First, so that a change to the code does not install them again.
COPY scripts/packages scripts/setup.sh scripts/
RUN bash -ec 'source scripts/setup.sh; install_packages build deb'
COPY . .
RUN scripts/package

FROM ${BASE}
RUN --mount=type=bind,from=build,source=/src/graphkin/build/packages,target=/packages \
    apt-get update -qq \
    && DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
       /packages/graphkin_*.deb >/dev/null \
    && apt-get clean && rm -rf /var/lib/apt/lists/* \
    && install -d -o 65532 -g 65532 /data
USER 65532:65532
# Loopback could not be reached from outside the container. Beyond it, the server
# starts only with a token file or --allow-anonymous.
ENV GRAPHKIN_SERVER_LISTEN=0.0.0.0:7470 GRAPHKIN_SERVER_HTTP=0.0.0.0:7471
# For the command line, and so for the health check.
ENV GRAPHKIN_SERVER=127.0.0.1:7470
EXPOSE 7470 7471
HEALTHCHECK --interval=10s --timeout=10s --start-period=10m \
    CMD ["graphkin", "health", "--timeout", "5s"]
ENTRYPOINT ["graphkin-server"]
