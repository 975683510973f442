# It needs a Secret named "countersign", which no manifest holds: see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - gateway.yaml
  - identity.yaml
  - content.yaml
  - dispatcher.yaml
  - nats.yaml
  - migrate.yaml
  - operator.yaml
  - network-policies.yaml
configMapGenerator:
  - name: countersign
    literals:
      - COUNTERSIGN_STREAM_REPLICAS=3
      - DATABASE_ADDRESS=postgres:5432
      - DATABASE_ADMINISTRATOR=postgres
      - DATABASE_SSLMODE=verify-full
  - name: nats
    files:
      - nats/server.conf
      - nats/users.conf
