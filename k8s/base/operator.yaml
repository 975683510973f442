# Where the operator's commands run. It holds the administrator's credentials, so it is scaled up only while in use.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: operator
spec:
  replicas: 0
  selector:
    matchLabels: { app.kubernetes.io/name: operator }
  template:
    metadata:
      labels:
        app.kubernetes.io/name: operator
    spec:
      terminationGracePeriodSeconds: 1
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: cli
          image: countersign-cli
          command: [sleep, infinity]
          envFrom:
            - configMapRef: { name: countersign }
          env:
            - name: NATS_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: NATS_OPERATOR_PASSWORD }
            - name: NATS_URL
              value: nats://operator:$(NATS_PASSWORD)@nats-0.nats:4222,nats://nats-1.nats:4222,nats://nats-2.nats:4222
            - name: POSTGRES_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: POSTGRES_PASSWORD }
            - name: DATABASE_URL
              value: postgres://$(DATABASE_ADMINISTRATOR):$(POSTGRES_PASSWORD)@$(DATABASE_ADDRESS)/countersign?sslmode=$(DATABASE_SSLMODE)
          resources:
            requests: { cpu: 100m, memory: 128Mi }
            limits: { memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
