FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY . .
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
RUN apt-get update \
  && apt-get install -y --no-install-recommends nats-server \
  && rm -rf /var/lib/apt/lists/* \
  && install -d -o node -g node /data /results
COPY --from=build /app/package.json /app/
COPY --from=build /app/node_modules /app/node_modules
COPY --from=build /app/dist /app/dist
COPY --from=build /app/schemas /app/schemas
COPY --from=build /app/sweeps /app/sweeps
USER node
WORKDIR /results
ENTRYPOINT ["node", "/app/dist/cli/main.js"]
