apiVersion: batch/v1
kind: Job
metadata:
  name: migrate
spec:
  backoffLimit: 10
  # A Job cannot be changed, so this one makes way for the next release's.
  ttlSecondsAfterFinished: 300
  template:
    metadata:
      labels:
        app.kubernetes.io/name: migrate
    spec:
      restartPolicy: OnFailure
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      initContainers:
        - name: provision
          image: countersign-cli
          args: [provision]
          envFrom:
            - configMapRef: { name: countersign }
          env:
            - name: POSTGRES_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: POSTGRES_PASSWORD }
            - name: DATABASE_URL
              value: postgres://$(DATABASE_ADMINISTRATOR):$(POSTGRES_PASSWORD)@$(DATABASE_ADDRESS)/postgres?sslmode=$(DATABASE_SSLMODE)
            - name: COUNTERSIGN_IDENTITY_DATABASE_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: COUNTERSIGN_IDENTITY_DATABASE_PASSWORD }
            - name: COUNTERSIGN_CONTENT_DATABASE_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: COUNTERSIGN_CONTENT_DATABASE_PASSWORD }
            - name: COUNTERSIGN_DISPATCHER_DATABASE_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: COUNTERSIGN_DISPATCHER_DATABASE_PASSWORD }
          resources:
            requests: { cpu: 100m, memory: 128Mi }
            limits: { memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
      containers:
        - name: identity
          image: countersign-identity
          command: [node, dist/identity/main.js, migrate]
          envFrom:
            - configMapRef: { name: countersign }
          env:
            - name: DATABASE_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: COUNTERSIGN_IDENTITY_DATABASE_PASSWORD }
            - name: DATABASE_URL
              value: postgres://countersign_identity:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)/countersign?sslmode=$(DATABASE_SSLMODE)
          resources:
            requests: { cpu: 100m, memory: 128Mi }
            limits: { memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
        - name: content
          image: countersign-content
          command: [node, dist/content/main.js, migrate]
          envFrom:
            - configMapRef: { name: countersign }
          env:
            - name: DATABASE_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: COUNTERSIGN_CONTENT_DATABASE_PASSWORD }
            - name: DATABASE_URL
              value: postgres://countersign_content:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)/countersign?sslmode=$(DATABASE_SSLMODE)
          resources:
            requests: { cpu: 100m, memory: 128Mi }
            limits: { memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
        - name: dispatcher
          image: countersign-dispatcher
          command: [node, dist/dispatcher/main.js, migrate]
          envFrom:
            - configMapRef: { name: countersign }
          env:
            - name: DATABASE_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: COUNTERSIGN_DISPATCHER_DATABASE_PASSWORD }
            - name: DATABASE_URL
              value: postgres://countersign_dispatcher:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)/countersign?sslmode=$(DATABASE_SSLMODE)
          resources:
            requests: { cpu: 100m, memory: 128Mi }
            limits: { memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
