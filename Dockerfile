FROM python:3.11-slim-bookworm AS build
WORKDIR /source
RUN python -m venv /opt/pilotlab
COPY requirements.txt ./
RUN /opt/pilotlab/bin/pip install --no-cache-dir --require-hashes -r requirements.txt
COPY . .
RUN /opt/pilotlab/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim-bookworm
# A new volume takes over the owner of the folder on which it is mounted.
RUN useradd --uid 10001 --create-home pilotlab \
    && install --directory --owner pilotlab --mode 700 /data /backups
COPY --from=build /opt/pilotlab /opt/pilotlab
ENV PATH=/opt/pilotlab/bin:$PATH PILOTLAB_DATA_DIR=/data PYTHONUNBUFFERED=1
USER 10001
WORKDIR /home/pilotlab
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=20s --start-period=120s CMD ["pilotlab", "health", "web"]
CMD ["pilotlab", "serve", "--host", "0.0.0.0"]
