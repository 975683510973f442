apiVersion: apps/v1
kind: Deployment
metadata:
  name: dispatcher
spec:
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels: { app.kubernetes.io/name: dispatcher }
  template:
    metadata:
      labels:
        app.kubernetes.io/name: dispatcher
        app.kubernetes.io/component: service
      annotations:
        prometheus.io/scrape: 'true'
        prometheus.io/port: '9464'
    spec:
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: dispatcher }
      containers:
        - name: dispatcher
          image: countersign-dispatcher
          envFrom:
            - configMapRef: { name: countersign }
          env:
            - name: NATS_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: NATS_DISPATCHER_PASSWORD }
            - name: NATS_URL
              value: nats://dispatcher:$(NATS_PASSWORD)@nats-0.nats:4222,nats://nats-1.nats:4222,nats://nats-2.nats:4222
            - name: DATABASE_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: COUNTERSIGN_DISPATCHER_DATABASE_PASSWORD }
            - name: DATABASE_URL
              value: postgres://countersign_dispatcher:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)/countersign?sslmode=$(DATABASE_SSLMODE)
            - name: COUNTERSIGN_ENCRYPTION_KEY
              valueFrom:
                secretKeyRef: { name: countersign, key: COUNTERSIGN_ENCRYPTION_KEY }
            - name: COUNTERSIGN_SECONDARY_ENCRYPTION_KEY
              valueFrom:
                secretKeyRef: { name: countersign, key: COUNTERSIGN_SECONDARY_ENCRYPTION_KEY, optional: true }
          ports:
            - { name: monitor, containerPort: 9464 }
          startupProbe:
            httpGet: { path: /healthz, port: monitor }
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /healthz, port: monitor }
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /readyz, port: monitor }
            periodSeconds: 5
            timeoutSeconds: 3
          resources:
            requests: { cpu: 500m, memory: 256Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: dispatcher
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: dispatcher }
  minReplicas: 2
  maxReplicas: 4
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: 80 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: dispatcher
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: { app.kubernetes.io/name: dispatcher }
