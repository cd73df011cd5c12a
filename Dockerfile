FROM node:22-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY rolldown.config.ts tsconfig.json ./
COPY scripts scripts
COPY src src
COPY console console
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-slim
WORKDIR /app
COPY package.json LICENSE ./
COPY samples samples
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
USER node
# To listen on this address it needs a login: give FIRESTEEL_ADMIN_PASSWORD, or FIRESTEEL_ADMIN_PASSWORD_FILE.
ENV FIRESTEEL_HOST=0.0.0.0 FIRESTEEL_WAREHOUSE=/home/node/spark-warehouse
EXPOSE 5432 4040
ENTRYPOINT ["node", "dist/cli.js"]
