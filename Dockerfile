# One target for each service, and one for the operator's commands: docker build --target gateway .

FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN node scripts/bundle.mjs \
    && for app in gateway identity content dispatcher cli; do node scripts/assemble.mjs "$app" "/assembled/$app" || exit 1; done

FROM node:24-bookworm-slim AS runtime
ENV NODE_ENV=production COUNTERSIGN_HOST=0.0.0.0 COUNTERSIGN_MONITOR_PORT=9464
WORKDIR /app
# The image's "node" user, by number, so that Kubernetes can tell that it is not root.
USER 1000:1000

FROM runtime AS gateway
COPY --from=build /assembled/gateway ./
EXPOSE 8080 9464
CMD ["node", "--enable-source-maps", "dist/gateway/main.js"]

FROM runtime AS identity
COPY --from=build /assembled/identity ./
EXPOSE 9464
CMD ["node", "--enable-source-maps", "dist/identity/main.js"]

FROM runtime AS content
COPY --from=build /assembled/content ./
EXPOSE 9464
CMD ["node", "--enable-source-maps", "dist/content/main.js"]

FROM runtime AS dispatcher
COPY --from=build /assembled/dispatcher ./
EXPOSE 9464
CMD ["node", "--enable-source-maps", "--max-semi-space-size=16", "dist/dispatcher/main.js"]

FROM runtime AS cli
COPY --from=build /assembled/cli ./
ENTRYPOINT ["node", "dist/cli/main.js"]
