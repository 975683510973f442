# The namespace is Countersign’s alone. Nothing but DNS passes, unless a policy below says so.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: closed-by-default
spec:
  podSelector: {}
  policyTypes: [Ingress, Egress]
  egress:
    - ports: [{ port: 53, protocol: UDP }, { port: 53, protocol: TCP }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: gateway
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: gateway }
  policyTypes: [Ingress]
  ingress:
    - ports: [{ port: 8080 }]
---
# Label your Prometheus’s namespace countersign/monitoring=true. Traces may go to a collector there.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: scrapers
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: service }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: { countersign/monitoring: 'true' }
      ports: [{ port: 9464 }]
  egress:
    - to:
        - namespaceSelector:
            matchLabels: { countersign/monitoring: 'true' }
      ports: [{ port: 4318 }]
---
# Services that publish events need the label countersign/publisher=true on their namespace.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: nats
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: nats }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchExpressions:
              - {
                  key: app.kubernetes.io/name,
                  operator: In,
                  values: [gateway, identity, content, dispatcher, operator],
                }
        - namespaceSelector:
            matchLabels: { countersign/publisher: 'true' }
      ports: [{ port: 4222 }]
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: nats }
      ports: [{ port: 6222 }]
  egress:
    - to:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: nats }
      ports: [{ port: 6222 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: nats-clients
spec:
  podSelector:
    matchExpressions:
      - {
          key: app.kubernetes.io/name,
          operator: In,
          values: [gateway, identity, content, dispatcher, operator],
        }
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: nats }
      ports: [{ port: 4222 }]
---
# Narrow this to your PostgreSQL’s address in an overlay.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: database-clients
spec:
  podSelector:
    matchExpressions:
      - {
          key: app.kubernetes.io/name,
          operator: In,
          values: [identity, content, dispatcher, migrate, operator],
        }
  policyTypes: [Egress]
  egress:
    - ports: [{ port: 5432 }]
---
# Webhooks, mail and single sign-on. Add any range of COUNTERSIGN_WEBHOOK_ALLOW_CIDRS in an overlay.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: internet
spec:
  podSelector:
    matchExpressions:
      - { key: app.kubernetes.io/name, operator: In, values: [dispatcher, identity] }
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
        - ipBlock: { cidr: '2000::/3' }
