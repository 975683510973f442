# Copy it, and replace every example.com. PostgreSQL is your own, with TLS.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: countersign
resources:
  - ../../base
  - ingress.yaml
configMapGenerator:
  - name: countersign
    behavior: merge
    literals:
      - COUNTERSIGN_PUBLIC_URL=https://countersign.example.com
      - DATABASE_ADDRESS=postgres.example.com:5432
images:
  - { name: countersign-gateway, newName: example.com/countersign-gateway, newTag: 0.2.0 }
  - { name: countersign-identity, newName: example.com/countersign-identity, newTag: 0.2.0 }
  - { name: countersign-content, newName: example.com/countersign-content, newTag: 0.2.0 }
  - { name: countersign-dispatcher, newName: example.com/countersign-dispatcher, newTag: 0.2.0 }
  - { name: countersign-cli, newName: example.com/countersign-cli, newTag: 0.2.0 }
patches:
  # Two NATS nodes on one machine would be lost together, and the majority with them.
  - target: { kind: StatefulSet, name: nats }
    patch: |-
      - { op: replace, path: /spec/template/spec/topologySpreadConstraints/0/whenUnsatisfiable, value: DoNotSchedule }
