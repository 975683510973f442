# For a trial: PostgreSQL in the cluster, without backups, and one replica of each service.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: countersign
resources:
  - ../../base
  - postgres.yaml
configMapGenerator:
  - name: countersign
    behavior: merge
    literals:
      - DATABASE_SSLMODE=disable
images:
  - { name: countersign-gateway, newTag: local }
  - { name: countersign-identity, newTag: local }
  - { name: countersign-content, newTag: local }
  - { name: countersign-dispatcher, newTag: local }
  - { name: countersign-cli, newTag: local }
patches:
  - target: { kind: HorizontalPodAutoscaler }
    patch: |-
      - { op: replace, path: /spec/minReplicas, value: 1 }
      - { op: replace, path: /spec/maxReplicas, value: 1 }
