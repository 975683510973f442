apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: nats
spec:
  serviceName: nats
  replicas: 3
  # No node is ready before a majority has met.
  podManagementPolicy: Parallel
  selector:
    matchLabels: { app.kubernetes.io/name: nats }
  template:
    metadata:
      labels:
        app.kubernetes.io/name: nats
    spec:
      terminationGracePeriodSeconds: 60
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: nats }
      containers:
        - name: nats
          image: nats:2.14-alpine
          command: [nats-server, --config, /etc/countersign/server.conf]
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef: { fieldPath: metadata.name }
            - name: NATS_GATEWAY_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: NATS_GATEWAY_PASSWORD }
            - name: NATS_IDENTITY_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: NATS_IDENTITY_PASSWORD }
            - name: NATS_CONTENT_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: NATS_CONTENT_PASSWORD }
            - name: NATS_DISPATCHER_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: NATS_DISPATCHER_PASSWORD }
            - name: NATS_OPERATOR_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: NATS_OPERATOR_PASSWORD }
            - name: NATS_INGEST_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: NATS_INGEST_PASSWORD }
            - name: NATS_CLUSTER_PASSWORD
              valueFrom:
                secretKeyRef: { name: countersign, key: NATS_CLUSTER_PASSWORD }
            - name: ROUTE_0
              value: nats://cluster:$(NATS_CLUSTER_PASSWORD)@nats-0.nats:6222
            - name: ROUTE_1
              value: nats://cluster:$(NATS_CLUSTER_PASSWORD)@nats-1.nats:6222
            - name: ROUTE_2
              value: nats://cluster:$(NATS_CLUSTER_PASSWORD)@nats-2.nats:6222
          ports:
            - { name: client, containerPort: 4222 }
            - { name: cluster, containerPort: 6222 }
            - { name: monitor, containerPort: 8222 }
          startupProbe:
            httpGet: { path: /healthz, port: monitor }
            periodSeconds: 5
            failureThreshold: 120
          livenessProbe:
            httpGet: { path: '/healthz?js-enabled-only=true', port: monitor }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: '/healthz?js-server-only=true', port: monitor }
            timeoutSeconds: 5
          lifecycle:
            # Lame-duck mode hands leadership and clients to the other nodes.
            preStop:
              exec:
                command: [nats-server, --signal, ldm=1]
          volumeMounts:
            - { name: config, mountPath: /etc/countersign }
            - { name: data, mountPath: /data }
          resources:
            requests: { cpu: 250m, memory: 256Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
      volumes:
        - name: config
          configMap: { name: nats }
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 10Gi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: nats
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: { app.kubernetes.io/name: nats }
---
apiVersion: v1
kind: Service
metadata:
  name: nats
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/name: nats }
  ports:
    - { name: client, port: 4222 }
    - { name: cluster, port: 6222 }
